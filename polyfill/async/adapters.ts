import { checkFunction, checkInteger, checkObject, toCount } from '../../lib/protocol/checks.js';
import { closeAll } from '../../lib/protocol/close.js';
import { noop, toResult } from '../../lib/protocol/cursor.js';
import { type AnyFunction, isThenable } from '../../lib/protocol/guards.js';
import { methodsOf } from '../../lib/protocol/install.js';
import { Queue } from '../../lib/protocol/queue.js';
import { AsyncHelper } from './helper.js';
import { type Attempt, inOrder } from './ordering.js';
import { begin, end, flattenAsync, type Result, Source } from './source.js';

const helperOver = (source: Source, pull: () => Promise<Result>): AsyncHelper =>
  new AsyncHelper(pull, () => source.close());

/** Gives a function that pulls one item, calls back with it, and makes a result of the two. */
function visiting<R>(
  source: Source,
  callback: AnyFunction,
  conclude: (item: Result, result: unknown) => R,
): () => Promise<R | Result> {
  let count = 0;
  return async () => {
    const index = count++;
    const pulled = await source.pull();
    if (pulled.done) return pulled;
    return source.guard(() => {
      const result = callback(pulled.value, index);
      return isThenable(result)
        ? Promise.resolve(result).then((awaited) => conclude(pulled, awaited))
        : conclude(pulled, result);
    });
  };
}

const beginCalling = (
  receiver: unknown,
  method: string,
  callback: unknown,
): [Source, AnyFunction] => begin(receiver, () => checkFunction(`${method}: callback`, callback));

/** The outer source is pulled one item at a time. All pending demand goes to the current inner one. */
function flattening(outer: Source, mapper: AnyFunction): AsyncHelper {
  let inner: Source | undefined;
  let innerPulls = 0;
  let isOpening = false;
  let isClosed = false;

  const openNext = visiting(outer, mapper, (_item, mapped) => {
    inner = new Source(flattenAsync(checkObject('flatMap: each result', mapped)));
    if (isClosed) inner.close().catch(noop);
    return undefined;
  });

  const readInner = async (current: Source): Attempt => {
    innerPulls++;
    try {
      const result = await outer.guard(() => current.pull());
      return result.done ? undefined : result;
    } finally {
      innerPulls--;
    }
  };

  const open = async (): Attempt => {
    isOpening = true;
    try {
      return await openNext();
    } finally {
      isOpening = false;
    }
  };

  const attempt = (): Attempt | undefined => {
    if (isClosed) return Promise.resolve(end());
    if (isOpening) return undefined;
    if (inner?.isOpen) return readInner(inner);
    return innerPulls > 0 ? undefined : open();
  };

  return new AsyncHelper(inOrder(attempt), async () => {
    isClosed = true;
    await closeAll(inner?.isOpen ? [outer, inner] : [outer]);
  });
}

class AsyncAdapters {
  map(mapper: unknown): object {
    const [source, callback] = beginCalling(this, 'map', mapper);
    return helperOver(
      source,
      visiting(source, callback, (_item, result) => toResult(result)),
    );
  }

  filter(predicate: unknown): object {
    const [source, callback] = beginCalling(this, 'filter', predicate);
    return helperOver(
      source,
      inOrder(visiting(source, callback, (item, holds) => (holds ? item : undefined))),
    );
  }

  take(limit: unknown): object {
    const [source, count] = begin(this, () => toCount('take: limit', limit));
    let left = count;
    let lastPull: Promise<Result> | undefined;
    return helperOver(source, async () => {
      if (left-- > 0) {
        lastPull = source.pull();
        return lastPull;
      }
      await lastPull?.catch(noop); // the items already asked for come first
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
