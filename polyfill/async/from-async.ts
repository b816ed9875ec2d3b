import { defineItem, methodsOf } from '../../lib/protocol/install.js';
import { optionalFunction } from '../../lib/protocol/checks.js';
import { getMethod } from '../../lib/protocol/reader.js';
import { noop } from '../../lib/protocol/cursor.js';
import { ASYNC_ITERATOR } from '../../lib/protocol/guards.js';
import { repair } from '../install.js';
import { passes, type Probe, sample } from '../probes.js';

type ArrayClass = new (length?: number) => unknown[];

class ArrayStatics {
  async fromAsync(
    this: ArrayClass,
    items: unknown,
    mapper: unknown = undefined,
    thisArg?: unknown,
  ): Promise<unknown[]> {
    const map = optionalFunction('fromAsync: mapper', mapper);
    const asyncMethod = getMethod(items, ASYNC_ITERATOR);
    const method = asyncMethod ?? getMethod(items, Symbol.iterator);
    const arrayLike = items as ArrayLike<unknown>;
    const length = method
      ? 0
      : Math.min(Math.max(Math.trunc(arrayLike.length) || 0, 0), Number.MAX_SAFE_INTEGER);
    // A proxy can be constructed only if its target can, and asking it runs none of the target's code.
    const Result = passes(() => new new Proxy(this, { construct: () => [] })()) ? this : Array;
    const result: unknown[] = method ? new Result() : new Result(length);
    const source = {
      [asyncMethod ? ASYNC_ITERATOR : Symbol.iterator]: () => method!.call(items),
    } as unknown;
    let index = 0;
    const add = async (item: unknown): Promise<void> => {
      defineItem(result, index, map ? await map.call(thisArg, item, index) : item);
      index++;
    };

    if (asyncMethod) {
      for await (const item of source as AsyncIterable<unknown>) await add(item);
    } else if (method) {
      // Not `for await`, which in older engines leaves the source open when a value rejects.
      for (const item of source as Iterable<unknown>) await add(await item);
    } else {
      while (index < length) await add(await arrayLike[index]);
    }
    result.length = index;
    return result;
  }
}

const arrayStatics = methodsOf(ArrayStatics);

/** Constructing twice shows at once. Closing twice shows only a few microtasks later, and is repaired then. */
const probeFromAsync: Probe = (method) => {
  if (method === (arrayStatics.fromAsync as unknown)) return true;
  let made = 0;
  let closes = 0;
  const source = sample(
    () => closes++,
    () => ({ value: Promise.reject() }),
  );
  const counting = function (): void {
    made++;
  };
  (method.call(counting, source) as Promise<unknown>)
    .catch(() => repair(Array, arrayStatics, () => closes === 1))
    .catch(noop);
  return made === 1;
};

export const repairFromAsync = (): void => repair(Array, arrayStatics, probeFromAsync);
