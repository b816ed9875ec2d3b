import { pushItem } from '../protocol/arrays.js';
import { checkFunction, optionalFunction } from '../protocol/checks.js';
import { type Cursor, isAsync } from '../protocol/cursor.js';
import { isThenable } from '../protocol/guards.js';
import { type Skip, SKIP } from '../engine/constants.js';
import { type Callback, calling, type Reducer } from '../engine/stages.js';
import { runConsumer } from '../faces/method.js';
import { type Given, Methods, type Mode, type Result } from '../faces/method-types.js';
import { consumer } from '../faces/curried.js';
import type {
  AnySource,
  Consumer,
  Curried,
  Item,
  ItemOr,
  Outcome,
} from '../faces/curried-types.js';
import { ObjectTable, type Table } from '../engine/object-table.js';
import type { Awaitable, Dictionary } from '../types.js';

/** Fills `groups` and gives `result`. With no `value`, the groups hold the items. */
function grouping<T, K, V, R>(
  input: Cursor<T>,
  method: string,
  key: Callback<T, K>,
  value: Callback<T, V> | undefined,
  groups: Table<K, (T | V)[]>,
  result: R,
): Cursor<R> {
  checkFunction(`${method}: key`, key);
  optionalFunction(`${method}: value`, value);
  const groupOf = (itsKey: K): (T | V)[] => {
    let group = groups.get(itsKey);
    if (group === undefined) {
      group = [];
      groups.set(itsKey, group);
    }
    return group;
  };
  if (!value) {
    const addItem = (item: T, itsKey: K): Skip => {
      pushItem(groupOf(itsKey), item);
      return SKIP;
    };
    return calling(input, key, addItem, () => result);
  }

  // One stage for each callback, so that both are awaited.
  let current: (T | V)[];
  const placed: Cursor<T> = calling(input, key, (item, itsKey) => {
    current = groupOf(itsKey);
    return item;
  });
  const addValue = (_item: T, itsValue: V): Skip => {
    pushItem(current, itsValue);
    return SKIP;
  };
  return calling(placed, value, addValue, () => result);
}

function groupByStage<T, K, V>(
  input: Cursor<T>,
  key: Callback<T, K>,
  value?: Callback<T, V>,
): Cursor<Dictionary<K, (T | V)[]>> {
  const groups = new ObjectTable<K, (T | V)[]>();
  return grouping(input, 'groupBy', key, value, groups, groups.object);
}

/** @internal */
export function groupToMapStage<T, K, V>(
  input: Cursor<T>,
  key: Callback<T, K>,
  value?: Callback<T, V>,
): Cursor<Map<K, (T | V)[]>> {
  const groups = new Map<K, (T | V)[]>();
  return grouping(input, 'groupToMap', key, value, groups, groups);
}

function tallyStage<T, K>(input: Cursor<T>, key?: Callback<T, K>): Cursor<Map<K, number>> {
  const counts = new Map<K, number>();
  const step = (_item: T, itsKey: K): Skip => {
    counts.set(itsKey, (counts.get(itsKey) ?? 0) + 1);
    return SKIP;
  };
  return calling(input, optionalFunction('tally: key', key), step, () => counts);
}

function reduceByStage<T, K, U>(
  input: Cursor<T>,
  key: Callback<T, K>,
  [reducer, seed]: [Reducer<T, U>, (key: K) => Awaitable<U>],
): Cursor<Map<K, U>> {
  checkFunction('reduceBy: key', key);
  checkFunction('reduceBy: reducer', reducer);
  checkFunction('reduceBy: seed', seed);
  // A total is boxed, so that an item costs one lookup.
  const cells = new Map<K, { total: U }>();
  let cell: { total: U } | undefined;
  let latestKey: K;

  const findCell = (item: T, itsKey: K): T => {
    cell = cells.get(itsKey);
    latestKey = itsKey;
    return item;
  };
  const reduceItem = (item: T, index: number): Awaitable<U> => {
    if (cell !== undefined) return reducer(cell.total, item, index);
    const first = seed(latestKey);
    // On a sync chain a promise is a total like any other.
    if (!isAsync(input) || !isThenable(first)) return reducer(first as U, item, index);
    return Promise.resolve(first).then((total) => reducer(total, item, index));
  };
  const keepTotal = (_item: T, total: U): Skip => {
    if (cell === undefined) cells.set(latestKey, { total });
    else cell.total = total;
    return SKIP;
  };
  const totals = (): Map<K, U> => {
    const map = new Map<K, U>();
    cells.forEach(({ total }, itsKey) => map.set(itsKey, total));
    return map;
  };
  return calling(calling<T, K, T>(input, key, findCell), reduceItem, keepTotal, totals);
}

export class GroupMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Groups the items, or the results of `value`, into an object with no prototype.
   * Consumes the source. Returns an empty object for an empty source.
   * A key becomes a string; for a key of several parts, use `groupToMap` with `tuple`.
   * @throws `TypeError` if `key` or `value` is not a function.
   * @example
   * iter([1, 2, 3]).groupBy((n) => (n % 2 ? 'odd' : 'even')); // => { odd: [1, 3], even: [2] }
   */
  groupBy<K extends PropertyKey>(
    key: (value: T, index: number) => Given<M, K>,
  ): Result<M, Dictionary<K, T[]>>;
  groupBy<K extends PropertyKey, V>(
    key: (value: T, index: number) => Given<M, K>,
    value: (value: T, index: number) => Given<M, V>,
  ): Result<M, Dictionary<K, V[]>>;
  groupBy<K, V>(key: Callback<T, K>, value?: Callback<T, V>): Result<M, Dictionary<K, (T | V)[]>> {
    return runConsumer(this, groupByStage<T, K, V>, key, value);
  }

  /**
   * Groups the items, or the results of `value`, into a `Map`.
   * Consumes the source. Returns an empty map for an empty source.
   * Arrays and dates are compared by identity; for a key of several parts, use `tuple`.
   * @throws `TypeError` if `key` or `value` is not a function.
   * @example
   * iter([1, 2, 3]).groupToMap((n) => n > 1); // => new Map([[false, [1]], [true, [2, 3]]])
   */
  groupToMap<K>(key: (value: T, index: number) => Given<M, K>): Result<M, Map<K, T[]>>;
  groupToMap<K, V>(
    key: (value: T, index: number) => Given<M, K>,
    value: (value: T, index: number) => Given<M, V>,
  ): Result<M, Map<K, V[]>>;
  groupToMap<K, V>(key: Callback<T, K>, value?: Callback<T, V>): Result<M, Map<K, (T | V)[]>> {
    return runConsumer(this, groupToMapStage<T, K, V>, key, value);
  }

  /**
   * Counts the occurrences of each key, by default the item itself.
   * Consumes the source. Returns an empty map for an empty source.
   * Arrays and dates are compared by identity; for a key of several parts, use `tuple`.
   * @throws `TypeError` if `key` is given and is not a function.
   * @example
   * iter('aba').tally(); // => new Map([['a', 2], ['b', 1]])
   */
  tally(): Result<M, Map<T, number>>;
  tally<K>(key: (value: T, index: number) => Given<M, K>): Result<M, Map<K, number>>;
  tally<K>(key?: Callback<T, K>): Result<M, Map<K, number>> {
    return runConsumer(this, tallyStage<T, K>, key);
  }

  /**
   * Folds the items into a `Map` of one total for each key. `seed(key)` makes each first total.
   * Consumes the source, and keeps no item. Returns an empty `Map` for an empty source.
   * Arrays and dates are compared by identity; for a key of several parts, use `tuple`.
   * @throws `TypeError` if an argument is not a function.
   * @example
   * iter([1, 2, 3]).reduceBy((n) => n % 2, (total, n) => total + n, () => 0);
   * // => new Map([[1, 4], [0, 2]])
   */
  reduceBy<K, U>(
    key: (value: T, index: number) => Given<M, K>,
    reducer: (total: U, value: T, index: number) => Given<M, NoInfer<U>>,
    seed: (key: K) => Given<M, U>,
  ): Result<M, Map<K, U>> {
    return runConsumer(this, reduceByStage<T, K, U>, key, [reducer, seed]);
  }
}

/**
 * Groups the items, or the results of `value`, into an object with no prototype.
 * @example
 * pipe([1, 2, 3], groupBy((n) => (n % 2 ? 'odd' : 'even'))); // => { odd: [1, 3], even: [2] }
 */
export function groupBy<
  S extends AnySource = never,
  T = ItemOr<S, unknown>,
  K extends PropertyKey = PropertyKey,
>(key: (value: T, index: number) => Awaitable<K>): Consumer<S, T, Dictionary<K, ItemOr<S, T>[]>>;
export function groupBy<
  S extends AnySource = never,
  T = ItemOr<S, unknown>,
  K extends PropertyKey = PropertyKey,
  V = unknown,
>(
  key: (value: T, index: number) => Awaitable<K>,
  value: (value: T, index: number) => V,
): Consumer<S, T, Dictionary<K, V[]>, Dictionary<K, Awaited<V>[]>>;
export function groupBy(key: unknown, value?: unknown): unknown {
  return consumer(groupByStage, key, value);
}

/**
 * Groups the items, or the results of `value`, into a `Map`.
 * @example
 * pipe([1, 2, 3], groupToMap((n) => n > 1)); // => new Map([[false, [1]], [true, [2, 3]]])
 */
export function groupToMap<S extends AnySource = never, T = ItemOr<S, unknown>, K = unknown>(
  key: (value: T, index: number) => K,
): Consumer<S, T, Map<K, ItemOr<S, T>[]>, Map<Awaited<K>, ItemOr<S, T>[]>>;
export function groupToMap<
  S extends AnySource = never,
  T = ItemOr<S, unknown>,
  K = unknown,
  V = unknown,
>(
  key: (value: T, index: number) => K,
  value: (value: T, index: number) => V,
): Consumer<S, T, Map<K, V[]>, Map<Awaited<K>, Awaited<V>[]>>;
export function groupToMap(key: unknown, value?: unknown): unknown {
  return consumer(groupToMapStage, key, value);
}

/**
 * Counts the occurrences of each key, by default the item itself.
 * @example
 * pipe('aba', tally()); // => new Map([['a', 2], ['b', 1]])
 */
export function tally<S extends AnySource = never>(): Curried<
  S,
  Outcome<S, Map<Item<S>, number>>,
  <X extends AnySource>(source: X) => Outcome<X, Map<Item<X>, number>>
>;
export function tally<S extends AnySource = never, T = ItemOr<S, unknown>, K = unknown>(
  key: (value: T, index: number) => K,
): Consumer<S, T, Map<K, number>, Map<Awaited<K>, number>>;
export function tally(key?: unknown): unknown {
  return consumer(tallyStage, key);
}

/**
 * Folds the items into a `Map` of one total for each key.
 * @example
 * pipe([1, 2, 3], reduceBy((n) => n % 2, (total, n) => total + n, () => 0));
 * // => new Map([[1, 4], [0, 2]])
 */
export function reduceBy<
  S extends AnySource = never,
  T = ItemOr<S, unknown>,
  K = unknown,
  U = unknown,
>(
  key: (value: T, index: number) => K,
  reducer: (total: U, value: T, index: number) => Awaitable<NoInfer<U>>,
  seed: (key: Awaited<K>) => Awaitable<U>,
): Consumer<S, T, Map<K, U>, Map<Awaited<K>, U>> {
  return consumer(reduceByStage, key, [reducer, seed]);
}
