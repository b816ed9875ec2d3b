import {
  checkFunction,
  itemAt,
  optionalFunction,
  optionalObject,
  refuse,
} from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { isFunction, isObject } from '../protocol/guards.js';
import { type Skip, SKIP } from '../engine/constants.js';
import { type Callback, calling, stepping } from '../engine/stages.js';
import { runConsumer } from '../faces/method.js';
import {
  type Given,
  type IterableIn,
  Methods,
  type Mode,
  type Result,
} from '../faces/method-types.js';
import { consumer } from '../faces/curried.js';
import type {
  AnySource,
  Consumer,
  Curried,
  Item,
  ItemOr,
  Outcome,
} from '../faces/curried-types.js';
import { groupToMapStage } from './group.js';
import { ObjectTable, type Table } from '../engine/object-table.js';
import type { Awaitable, Dictionary } from '../types.js';

/** A key and a value. */
export type Entry<K = unknown, V = unknown> = readonly [K, V] | readonly (K | V)[];

/** The key type of the entries `T`. */
export type KeyOf<T> = T extends readonly unknown[] ? T[0] : never;

/** The value type of the entries `T`. */
export type ValueOf<T> = T extends readonly unknown[] ? T[1] : never;

/** What to store when a key comes again. Without `merge` the last value wins. */
export interface MergeOptions<K, V, Result = V> {
  merge?(old: V, value: V, key: K): Result;
}

type Merging<K, V> = MergeOptions<K, V, Awaitable<V>>;

/** Stores a value under its key, and gives `SKIP`. If they collide and are to be merged, gives the value. */
type Store<K, V> = (key: K, value: V) => V | Skip;

/**
 * Fills `table` and gives `result`.
 * @param split Gives a stage that hands `store` each key and value, and passes on what that gives.
 */
function indexing<K, V, R>(
  method: string,
  options: Merging<K, V> | undefined,
  table: Table<K, V>,
  result: R,
  split: (store: Store<K, V>) => Cursor<V>,
): Cursor<R> {
  if (isFunction(options)) refuse(`${method}: options`, 'an object', options);
  const merge = optionalFunction(
    `${method}: merge`,
    optionalObject(`${method}: options`, options).merge,
  );
  let collided: K;
  const collisions = split((key, value) => {
    if (merge && table.has(key)) {
      collided = key;
      return value;
    }
    table.set(key, value);
    return SKIP;
  });
  // A second stage, so that an async `merge` is awaited.
  return calling(
    collisions,
    (value) => merge!(table.get(collided)!, value, collided),
    (_value, merged) => {
      table.set(collided, merged);
      return SKIP;
    },
    () => result,
  );
}

function indexEntries<K, V, R>(
  input: Cursor,
  method: string,
  options: Merging<K, V> | undefined,
  table: Table<K, V>,
  result: R,
): Cursor<R> {
  const subject = `${method}: each item`;
  return indexing(method, options, table, result, (store) =>
    stepping(input, (entry, _result, stage) => {
      if (!isObject(entry)) refuse(itemAt(subject, stage.index - 1), 'an object', entry);
      return store(entry[0] as K, entry[1] as V); // the method asks for entries, as its `this`
    }),
  );
}

function toMapStage<K, V>(input: Cursor, options?: Merging<K, V>): Cursor<Map<K, V>> {
  const map = new Map<K, V>();
  return indexEntries(input, 'toMap', options, map, map);
}

function toObjectStage<K, V>(input: Cursor, options?: Merging<K, V>): Cursor<Dictionary<K, V>> {
  const table = new ObjectTable<K, V>();
  return indexEntries(input, 'toObject', options, table, table.object);
}

function toIndexedItemsStage<T, K>(
  input: Cursor<T>,
  key: Callback<T, K>,
  options?: Merging<K, T>,
): Cursor<Map<K, T>> {
  checkFunction('toIndexedItems: key', key);
  const map = new Map<K, T>();
  return indexing('toIndexedItems', options, map, map, (store) =>
    calling(input, key, (item, itsKey) => store(itsKey, item)),
  );
}

export class LookupMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Collects `[key, value]` entries into a `Map`. Of equal keys the last wins, unless `merge` is
   * given.
   * Consumes the source. Returns an empty map for an empty source.
   * Arrays and dates are compared by identity; for a key of several parts, use `tuple`.
   * @throws `TypeError` if an item is not an entry, or `merge` not a function.
   * @example
   * iter([['a', 1], ['a', 2]] as [string, number][]).toMap({ merge: (old, value) => old + value });
   * // => new Map([['a', 3]])
   */
  toMap(
    this: IterableIn<M, Entry>,
    options?: MergeOptions<KeyOf<T>, ValueOf<T>, Given<M, ValueOf<T>>>,
  ): Result<M, Map<KeyOf<T>, ValueOf<T>>>;
  /** The same as `groupToMap`. */
  toMap<K>(key: (value: T, index: number) => Given<M, K>): Result<M, Map<K, T[]>>;
  toMap<K, V>(options?: Callback<T, K> | Merging<K, V>): Result<M, Map<K, unknown>> {
    return typeof options === 'function'
      ? runConsumer(this, groupToMapStage<T, K, T>, options)
      : runConsumer(this, toMapStage<K, V>, options);
  }

  /**
   * Collects `[key, value]` entries into an object with no prototype. Of equal keys the last wins,
   * unless `merge` is given.
   * Consumes the source. Returns an empty object for an empty source.
   * @throws `TypeError` if an item is not an entry, or `merge` not a function.
   * @example
   * iter(new Map([['a', 1]])).toObject(); // => { a: 1 }
   */
  toObject(
    this: IterableIn<M, Entry<PropertyKey>>,
    options?: MergeOptions<KeyOf<T>, ValueOf<T>, Given<M, ValueOf<T>>>,
  ): Result<M, Dictionary<KeyOf<T>, ValueOf<T>>>;
  toObject<K, V>(options?: Merging<K, V>): Result<M, Dictionary<K, V>> {
    return runConsumer(this, toObjectStage<K, V>, options);
  }

  /**
   * Collects the items into a `Map`, each under its key. Of equal keys the last wins, unless
   * `merge` is given.
   * Consumes the source. Returns an empty map for an empty source.
   * Arrays and dates are compared by identity; for a key of several parts, use `tuple`.
   * @throws `TypeError` if `key` or `merge` is not a function.
   * @example
   * iter(['a', 'bb']).toIndexedItems((text) => text.length); // => new Map([[1, 'a'], [2, 'bb']])
   */
  toIndexedItems<K>(
    key: (value: T, index: number) => Given<M, K>,
    options?: MergeOptions<K, T, Given<M, T>>,
  ): Result<M, Map<K, T>> {
    return runConsumer(this, toIndexedItemsStage<T, K>, key, options);
  }
}

/**
 * Collects `[key, value]` entries into a `Map`.
 * @example
 * pipe([['a', 1], ['a', 2]] as [string, number][], toMap({ merge: (old, value) => old + value }));
 * // => new Map([['a', 3]])
 */
export function toMap<S extends AnySource<Entry> = never>(
  options?: undefined,
): Curried<
  S,
  Outcome<S, Map<KeyOf<Item<S>>, ValueOf<Item<S>>>>,
  <X extends AnySource<Entry>>(source: X) => Outcome<X, Map<KeyOf<Item<X>>, ValueOf<Item<X>>>>
>;
export function toMap<S extends AnySource<Entry> = never, K = KeyOf<Item<S>>, V = ValueOf<Item<S>>>(
  options: MergeOptions<K, V, Awaitable<V>>,
): Consumer<S, Entry<K, V>, Map<K, V>>;
export function toMap(options?: unknown): unknown {
  return consumer(toMapStage, options);
}

/**
 * Collects `[key, value]` entries into an object with no prototype.
 * @example
 * pipe(new Map([['a', 1]]), toObject()); // => { a: 1 }
 */
export function toObject<S extends AnySource<Entry> = never>(
  options?: undefined,
): Curried<
  S,
  Outcome<S, Dictionary<KeyOf<Item<S>>, ValueOf<Item<S>>>>,
  <X extends AnySource<Entry>>(
    source: X,
  ) => Outcome<X, Dictionary<KeyOf<Item<X>>, ValueOf<Item<X>>>>
>;
export function toObject<
  S extends AnySource<Entry> = never,
  K = KeyOf<Item<S>>,
  V = ValueOf<Item<S>>,
>(options: MergeOptions<K, V, Awaitable<V>>): Consumer<S, Entry<K, V>, Dictionary<K, V>>;
export function toObject(options: unknown): unknown {
  return consumer(toObjectStage, options);
}

/**
 * Collects the items into a `Map`, each under its key.
 * @example
 * pipe(['a', 'bb'], toIndexedItems((text) => text.length));
 * // => new Map([[1, 'a'], [2, 'bb']])
 */
export function toIndexedItems<S extends AnySource = never, T = ItemOr<S, unknown>, K = unknown>(
  key: (value: T, index: number) => K,
  options?: MergeOptions<K, T, Awaitable<T>>,
): Consumer<S, T, Map<K, ItemOr<S, T>>, Map<Awaited<K>, ItemOr<S, T>>> {
  return consumer(toIndexedItemsStage, key, options);
}
