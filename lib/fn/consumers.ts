// @ts-nocheck
import { iteratorOver } from '../engine/handle.js';
import { collectWith } from '../engine/hand-over.js';
import * as op from '../untyped/index.js';
import { guard } from '../engine/stages.js';
import type { Cursor } from '../protocol/cursor.js';
import { consumer, open } from './curry.js';
import type {
  Awaitable,
  Collector,
  Columns,
  Comparator,
  Dictionary,
  Entry,
  KeyOf,
  MergeOptions,
  ValueOf,
} from '../types.js';
import type {
  AnySource,
  Consumer,
  Curried,
  Follow,
  Item,
  ItemOr,
  Outcome,
  Totaller,
} from './types.js';

// Search

// Reduce

// Collect

/**
 * Collects `[key, value]` entries into a `Map`. Of equal keys the last wins, unless `merge` is
 * given.
 * Consumes the source. Gives an empty map for an empty source.
 * @throws `TypeError` if an item is not an entry, or `merge` not a function.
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
  return consumer(op.toMap, options);
}

/**
 * Collects `[key, value]` entries into an object with no prototype. Of equal keys the last wins,
 * unless `merge` is given.
 * Consumes the source. Gives an empty object for an empty source.
 * @throws `TypeError` if an item is not an entry, or `merge` not a function.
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
  return consumer(op.toObject, options);
}

/**
 * Collects the items into a `Map`, each under its key. Of equal keys the last wins, unless `merge`
 * is given.
 * Consumes the source. Gives an empty map for an empty source.
 * @throws `TypeError` if `key` or `merge` is not a function.
 * @example
 * pipe(['a', 'bb'], toIndexedItems((text) => text.length));
 * // => new Map([[1, 'a'], [2, 'bb']])
 */
export function toIndexedItems<S extends AnySource = never, T = ItemOr<S, unknown>, K = unknown>(
  key: (value: T, index: number) => K,
  options?: MergeOptions<K, T, Awaitable<T>>,
): Consumer<S, T, Map<K, ItemOr<S, T>>, Map<Awaited<K>, ItemOr<S, T>>> {
  return consumer(op.toIndexedItems, key, options);
}

function collectFrom(input: Cursor, collector: unknown): unknown {
  const source = guard(input);
  return collectWith(iteratorOver(source), source, collector);
}
