import { checkFunction, toCount } from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { isSkip, type Skip, SKIP } from '../engine/constants.js';
import { type Callback, calling, stepping } from '../engine/stages.js';
import {
  ASCENDING,
  ascending,
  DESCENDING,
  descending,
  isNotANumber,
  type Ranked,
  stably,
} from '../ordering/compare.js';
import { Heap } from '../ordering/heap.js';
import type {
  AnySource,
  Consumer,
  Curried,
  Item,
  ItemOr,
  Outcome,
} from '../faces/curried-types.js';
import { consumer } from '../faces/curried.js';
import { Methods, type Mode, type Result } from '../faces/method-types.js';
import { runConsumer } from '../faces/method.js';
import type { Comparator } from '../types.js';

/** Whether `key` comes before `bestKey`. In the default order `NaN` or an invalid date beats everything, and stays. */
function beats<K>(order: Comparator<K>, key: K, bestKey: K | Skip): boolean {
  if (typeof key === 'number' && typeof bestKey === 'number' && key === key) {
    if (order === ASCENDING) return key < bestKey;
    if (order === DESCENDING) return key > bestKey;
  }
  if (isSkip(bestKey)) return true;
  const isDefault = order === ASCENDING || order === DESCENDING;
  if (isDefault && isNotANumber(bestKey)) return false;
  return (isDefault && isNotANumber(key)) || order(key, bestKey) < 0;
}

/** With no `key`, each item is its own key. */
function extreme<T, K>(
  input: Cursor<T>,
  order: Comparator<K>,
  key?: Callback<T, K>,
): Cursor<T | undefined> {
  let best: T | undefined;
  let bestKey: K | Skip = SKIP;
  const step = (item: T, itsKey: K): Skip => {
    if (beats(order, itsKey, bestKey)) {
      best = item;
      bestKey = itsKey;
    }
    return SKIP;
  };
  return calling(input, key, step, () => best);
}

const minStage = <T>(input: Cursor<T>, compare?: Comparator<T>): Cursor<T | undefined> =>
  extreme(input, ascending('min', compare));

const maxStage = <T>(input: Cursor<T>, compare?: Comparator<T>): Cursor<T | undefined> =>
  extreme(input, descending('max', compare));

const minByStage = <T>(input: Cursor<T>, key: Callback<T, unknown>): Cursor<T | undefined> =>
  extreme(input, ASCENDING, checkFunction('minBy: key', key));

const maxByStage = <T>(input: Cursor<T>, key: Callback<T, unknown>): Cursor<T | undefined> =>
  extreme(input, DESCENDING, checkFunction('maxBy: key', key));

function minmaxStage<T>(
  input: Cursor<T>,
  compare?: Comparator<T>,
): Cursor<{ min: T; max: T } | undefined> {
  const up = ascending('minmax', compare);
  const down = descending('minmax', compare);
  let found: { min: T; max: T } | undefined;
  const step = (item: T): Skip => {
    if (found === undefined) {
      found = { min: item, max: item };
    } else {
      if (beats(up, item, found.min)) found.min = item;
      if (beats(down, item, found.max)) found.max = item;
    }
    return SKIP;
  };
  return stepping(input, step, () => found);
}

/** The first `count` items in the order of their keys. The heap has the last of them on top, ready to be replaced. */
function leading<T, K>(
  input: Cursor<T>,
  count: number,
  order: Comparator<K>,
  key?: Callback<T, K>,
): Cursor<T[]> {
  const ranking = stably(order);
  const heap = new Heap<Ranked<K> & { owner: T }>((a, b) => ranking(a, b) > 0);
  const { entries } = heap;
  return calling(
    input,
    key,
    (owner, item, { index: rank }) => {
      if (entries.length < count) heap.push({ item, rank, owner });
      else if (count > 0 && order(item, entries[0].item) < 0)
        heap.replaceTop({ item, rank, owner });
      return SKIP;
    },
    () => entries.sort(ranking).map(({ owner }) => owner),
  );
}

const smallestStage = <T>(input: Cursor<T>, count: number, compare?: Comparator<T>): Cursor<T[]> =>
  leading(input, toCount('smallest: count', count), ascending('smallest', compare));

const largestStage = <T>(input: Cursor<T>, count: number, compare?: Comparator<T>): Cursor<T[]> =>
  leading(input, toCount('largest: count', count), descending('largest', compare));

const smallestByStage = <T>(
  input: Cursor<T>,
  count: number,
  key: Callback<T, unknown>,
): Cursor<T[]> =>
  leading(
    input,
    toCount('smallestBy: count', count),
    ASCENDING,
    checkFunction('smallestBy: key', key),
  );

const largestByStage = <T>(
  input: Cursor<T>,
  count: number,
  key: Callback<T, unknown>,
): Cursor<T[]> =>
  leading(
    input,
    toCount('largestBy: count', count),
    DESCENDING,
    checkFunction('largestBy: key', key),
  );

export class ExtremesMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Returns the least item, the first of equal ones. With no comparator, `NaN` or an invalid date
   * wins, and `null` and `undefined` lose.
   * Consumes the source. Returns `undefined` for an empty source.
   * @throws `TypeError` if `compare` is given and is not a function.
   * @example
   * iter([3, 1, 2]).min(); // => 1
   */
  min(compare?: Comparator<T>): Result<M, T | undefined> {
    return runConsumer(this, minStage<T>, compare);
  }

  /**
   * Returns the greatest item, the first of equal ones. With no comparator, `NaN` or an invalid
   * date wins, and `null` and `undefined` lose.
   * Consumes the source. Returns `undefined` for an empty source.
   * @throws `TypeError` if `compare` is given and is not a function.
   * @example
   * iter([1, 3, 2]).max(); // => 3
   */
  max(compare?: Comparator<T>): Result<M, T | undefined> {
    return runConsumer(this, maxStage<T>, compare);
  }

  /**
   * Returns `{ min, max }` in one pass.
   * Consumes the source. Returns `undefined` for an empty source.
   * @throws `TypeError` if `compare` is given and is not a function.
   * @example
   * iter([2, 3, 1]).minmax(); // => { min: 1, max: 3 }
   */
  minmax(compare?: Comparator<T>): Result<M, { min: T; max: T } | undefined> {
    return runConsumer(this, minmaxStage<T>, compare);
  }

  /**
   * Returns the first item with the least key.
   * Consumes the source. Returns `undefined` for an empty source.
   * @throws `TypeError` if `key` is not a function.
   * @example
   * iter(['bb', 'a', 'c']).minBy((text) => text.length); // => 'a'
   */
  minBy(key: (value: T, index: number) => unknown): Result<M, T | undefined> {
    return runConsumer(this, minByStage<T>, key);
  }

  /**
   * Returns the first item with the greatest key.
   * Consumes the source. Returns `undefined` for an empty source.
   * @throws `TypeError` if `key` is not a function.
   * @example
   * iter(['a', 'bb', 'cc']).maxBy((text) => text.length); // => 'bb'
   */
  maxBy(key: (value: T, index: number) => unknown): Result<M, T | undefined> {
    return runConsumer(this, maxByStage<T>, key);
  }

  /**
   * Returns the `count` least items, least first. Equal ones keep their order.
   * Consumes the source, holding `count` items. Returns `[]` for an empty source.
   * @throws `RangeError` if `count` is negative or `NaN`; `TypeError` if `compare` is not a
   * function.
   * @example
   * iter([4, 1, 3, 2]).smallest(2); // => [1, 2]
   */
  smallest(count: number, compare?: Comparator<T>): Result<M, T[]> {
    return runConsumer(this, smallestStage<T>, count, compare);
  }

  /**
   * Returns the top `count` items, greatest first. Equal ones keep their order.
   * Consumes the source, holding `count` items. Returns `[]` for an empty source.
   * @throws `RangeError` if `count` is negative or `NaN`; `TypeError` if `compare` is not a
   * function.
   * @example
   * iter([4, 1, 3, 2]).largest(2); // => [4, 3]
   */
  largest(count: number, compare?: Comparator<T>): Result<M, T[]> {
    return runConsumer(this, largestStage<T>, count, compare);
  }

  /**
   * Returns the `count` items with the least keys, least first. Each key is computed once, and
   * items with equal keys keep their order.
   * Consumes the source, holding `count` items. Returns `[]` for an empty source.
   * @throws `RangeError` if `count` is negative or `NaN`; `TypeError` if `key` is not a function.
   * @example
   * iter(['bb', 'ccc', 'a']).smallestBy(2, (text) => text.length); // => ['a', 'bb']
   */
  smallestBy(count: number, key: (value: T, index: number) => unknown): Result<M, T[]> {
    return runConsumer(this, smallestByStage<T>, count, key);
  }

  /**
   * Returns the `count` items with the greatest keys, greatest first. Each key is computed once,
   * and items with equal keys keep their order.
   * Consumes the source, holding `count` items. Returns `[]` for an empty source.
   * @throws `RangeError` if `count` is negative or `NaN`; `TypeError` if `key` is not a function.
   * @example
   * iter(['bb', 'ccc', 'a']).largestBy(2, (text) => text.length); // => ['ccc', 'bb']
   */
  largestBy(count: number, key: (value: T, index: number) => unknown): Result<M, T[]> {
    return runConsumer(this, largestByStage<T>, count, key);
  }
}

/**
 * Returns the least item, the first of equal ones.
 * @example
 * pipe([3, 1, 2], min()); // => 1
 */
export function min<S extends AnySource = never>(): Curried<
  S,
  Outcome<S, Item<S> | undefined>,
  <X extends AnySource>(source: X) => Outcome<X, Item<X> | undefined>
>;
export function min<S extends AnySource = never, T = ItemOr<S, unknown>>(
  compare?: Comparator<T>,
): Consumer<S, T, ItemOr<S, T> | undefined>;
export function min(compare?: unknown): unknown {
  return consumer(minStage, compare);
}

/**
 * Returns the greatest item, the first of equal ones.
 * @example
 * pipe([1, 3, 2], max()); // => 3
 */
export function max<S extends AnySource = never>(): Curried<
  S,
  Outcome<S, Item<S> | undefined>,
  <X extends AnySource>(source: X) => Outcome<X, Item<X> | undefined>
>;
export function max<S extends AnySource = never, T = ItemOr<S, unknown>>(
  compare?: Comparator<T>,
): Consumer<S, T, ItemOr<S, T> | undefined>;
export function max(compare?: unknown): unknown {
  return consumer(maxStage, compare);
}

/**
 * Returns `{ min, max }` in one pass.
 * @example
 * pipe([2, 3, 1], minmax()); // => { min: 1, max: 3 }
 */
export function minmax<S extends AnySource = never>(): Curried<
  S,
  Outcome<S, { min: Item<S>; max: Item<S> } | undefined>,
  <X extends AnySource>(source: X) => Outcome<X, { min: Item<X>; max: Item<X> } | undefined>
>;
export function minmax<S extends AnySource = never, T = ItemOr<S, unknown>>(
  compare?: Comparator<T>,
): Consumer<S, T, { min: ItemOr<S, T>; max: ItemOr<S, T> } | undefined>;
export function minmax(compare?: unknown): unknown {
  return consumer(minmaxStage, compare);
}

/**
 * Returns the first item with the least key.
 * @example
 * pipe(['bb', 'a', 'c'], minBy((text) => text.length)); // => 'a'
 */
export function minBy<S extends AnySource = never, T = ItemOr<S, unknown>>(
  key: (value: T, index: number) => unknown,
): Consumer<S, T, ItemOr<S, T> | undefined> {
  return consumer(minByStage, key);
}

/**
 * Returns the first item with the greatest key.
 * @example
 * pipe(['a', 'bb', 'cc'], maxBy((text) => text.length)); // => 'bb'
 */
export function maxBy<S extends AnySource = never, T = ItemOr<S, unknown>>(
  key: (value: T, index: number) => unknown,
): Consumer<S, T, ItemOr<S, T> | undefined> {
  return consumer(maxByStage, key);
}

/**
 * Returns the `count` least items, least first.
 * @example
 * pipe([4, 1, 3, 2], smallest(2)); // => [1, 2]
 */
export function smallest<S extends AnySource = never>(
  count: number,
): Curried<S, Outcome<S, Item<S>[]>, <X extends AnySource>(source: X) => Outcome<X, Item<X>[]>>;
export function smallest<S extends AnySource = never, T = ItemOr<S, unknown>>(
  count: number,
  compare?: Comparator<T>,
): Consumer<S, T, ItemOr<S, T>[]>;
export function smallest(count: unknown, compare?: unknown): unknown {
  return consumer(smallestStage, count, compare);
}

/**
 * Returns the top `count` items, greatest first.
 * @example
 * pipe([4, 1, 3, 2], largest(2)); // => [4, 3]
 */
export function largest<S extends AnySource = never>(
  count: number,
): Curried<S, Outcome<S, Item<S>[]>, <X extends AnySource>(source: X) => Outcome<X, Item<X>[]>>;
export function largest<S extends AnySource = never, T = ItemOr<S, unknown>>(
  count: number,
  compare?: Comparator<T>,
): Consumer<S, T, ItemOr<S, T>[]>;
export function largest(count: unknown, compare?: unknown): unknown {
  return consumer(largestStage, count, compare);
}

/**
 * Returns the `count` items with the least keys, least first.
 * @example
 * pipe(['bb', 'ccc', 'a'], smallestBy(2, (text) => text.length)); // => ['a', 'bb']
 */
export function smallestBy<S extends AnySource = never, T = ItemOr<S, unknown>>(
  count: number,
  key: (value: T, index: number) => unknown,
): Consumer<S, T, ItemOr<S, T>[]> {
  return consumer(smallestByStage, count, key);
}

/**
 * Returns the `count` items with the greatest keys, greatest first.
 * @example
 * pipe(['bb', 'ccc', 'a'], largestBy(2, (text) => text.length)); // => ['ccc', 'bb']
 */
export function largestBy<S extends AnySource = never, T = ItemOr<S, unknown>>(
  count: number,
  key: (value: T, index: number) => unknown,
): Consumer<S, T, ItemOr<S, T>[]> {
  return consumer(largestByStage, count, key);
}
