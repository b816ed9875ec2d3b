import { pushItem } from '../../lib/protocol/arrays.js';
import { checkFunction, refuseEmptyReduce } from '../../lib/protocol/checks.js';
import { DONE, noop } from '../../lib/protocol/cursor.js';
import { type AnyFunction, isThenable } from '../../lib/protocol/guards.js';
import { methodsOf } from '../../lib/protocol/install.js';
import { begin, type Result, type Source } from './source.js';

/** Reads until `stopsAt` holds for the awaited result of `visit`, and gives that last pull's result. */
async function search(
  source: Source,
  visit: AnyFunction,
  stopsAt: (result: unknown) => unknown,
): Promise<Result> {
  for (let index = 0; ; index++) {
    const pulled = await source.pull();
    if (pulled.done) return pulled;
    let stops;
    try {
      const result = visit(pulled.value, index);
      stops = stopsAt(isThenable(result) ? await result : result);
    } catch (error) {
      await source.close().catch(noop);
      throw error;
    }
    if (stops) {
      await source.close();
      return pulled;
    }
  }
}

/** Checks the callback and hands it to `consume`. A bad one rejects, after the receiver has closed. */
async function calling<R>(
  receiver: unknown,
  method: string,
  callback: unknown,
  consume: (source: Source, call: AnyFunction) => Promise<R>,
): Promise<R> {
  let closing: Promise<void> | undefined;
  try {
    return consume(
      ...begin(
        receiver,
        () => checkFunction(`${method}: callback`, callback),
        (started) => {
          closing = started;
        },
      ),
    );
  } catch (error) {
    await closing;
    throw error;
  }
}

class AsyncConsumers {
  reduce(reducer: unknown, ...seed: unknown[]): Promise<unknown> {
    let total = seed.length > 0 ? seed[0] : DONE;
    return calling(this, 'reduce', reducer, async (source, call) => {
      await search(
        source,
        (item, index) => (total === DONE ? item : call(total, item, index)),
        (result) => {
          total = result;
        },
      );
      return total === DONE ? refuseEmptyReduce() : total;
    });
  }

  async toArray(): Promise<unknown[]> {
    const items: unknown[] = [];
    await search(begin(this, noop)[0], (item) => pushItem(items, item), noop);
    return items;
  }

  forEach(callback: unknown): Promise<void> {
    return calling(this, 'forEach', callback, async (source, call) => {
      await search(source, call, noop);
    });
  }

  some(predicate: unknown): Promise<boolean> {
    return calling(
      this,
      'some',
      predicate,
      async (source, call) => !(await search(source, call, Boolean)).done,
    );
  }

  every(predicate: unknown): Promise<boolean> {
    return calling(
      this,
      'every',
      predicate,
      async (source, call) => !!(await search(source, call, (holds) => !holds)).done,
    );
  }

  find(predicate: unknown): Promise<unknown> {
    return calling(
      this,
      'find',
      predicate,
      async (source, call) => (await search(source, call, Boolean)).value,
    );
  }
}

export const asyncConsumers = methodsOf(AsyncConsumers);
