import { checkFunction, checkInteger, toCount } from '../../lib/protocol/checks.js';
import { noop, toResult } from '../../lib/protocol/cursor.js';
import { type AnyFunction, isThenable } from '../../lib/protocol/guards.js';
import { methodsOf } from '../../lib/protocol/install.js';
import { Queue } from '../../lib/protocol/queue.js';
import { filtering } from './filter.js';
import { flattening } from './flat-map.js';
import { AsyncHelper } from './helper.js';
import { begin, end, type Result, type Source } from './source.js';

const helperOver = (source: Source, pull: () => Promise<Result>): AsyncHelper =>
  new AsyncHelper(pull, () => source.close());

const beginCalling = (
  receiver: unknown,
  method: string,
  callback: unknown,
): [Source, AnyFunction] => begin(receiver, () => checkFunction(`${method}: callback`, callback));

class AsyncAdapters {
  map(mapper: unknown): object {
    const [source, callback] = beginCalling(this, 'map', mapper);
    let count = 0;
    return helperOver(source, async () => {
      const index = count++;
      const pulled = await source.pull();
      if (pulled.done) return pulled;
      try {
        const mapped = callback(pulled.value, index);
        return toResult(isThenable(mapped) ? await mapped : mapped);
      } catch (error) {
        if (source.isOpen) await source.close().catch(noop);
        throw error;
      }
    });
  }

  filter(predicate: unknown): object {
    const [source, callback] = beginCalling(this, 'filter', predicate);
    return helperOver(source, filtering(source, callback));
  }

  take(limit: unknown): object {
    const [source, count] = begin(this, () => toCount('take: limit', limit));
    let left = count;
    return helperOver(source, async () => {
      if (left-- > 0) return await source.pull();
      await source.whenIdle(); // a closed `filter` would give up on the items already asked for
      await source.close();
      return end();
    });
  }

  drop(limit: unknown): object {
    const [source, count] = begin(this, () => toCount('drop: count', limit));
    const skip = async (): Promise<void> => {
      for (let left = count; left > 0 && source.isOpen; left--) await source.pull(true);
    };
    let skipped: Promise<void> | undefined;
    return helperOver(source, async () => {
      const isFirst = !skipped;
      try {
        skipped ??= skip();
        await skipped;
      } catch (error) {
        if (isFirst) throw error;
      }
      return source.pull();
    });
  }

  flatMap(mapper: unknown): object {
    return flattening(...beginCalling(this, 'flatMap', mapper));
  }

  buffered(count: unknown): object {
    const [source, size] = begin(this, () => checkInteger('buffered: count', count, 0));
    const ahead = new Queue<Promise<Result>>();
    return helperOver(source, () => {
      while (ahead.length === 0 || (ahead.length <= size && source.isOpen)) {
        const pulled = source.pull();
        pulled.catch(noop); // it may be abandoned
        ahead.push(pulled);
      }
      return ahead.shift();
    });
  }
}

export const asyncAdapters = methodsOf(AsyncAdapters);
