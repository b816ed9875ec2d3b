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
 * Collects the items into an array.
 * Consumes the source, or with `maxCount` only that many items, leaving it open. Gives `[]` for an
 * empty source.
 * @throws `RangeError` if `maxCount` is negative or `NaN`.
 * @example
 * pipe(new Set([1, 2, 3]), toArray(2)); // => [1, 2]
 */
export function toArray<S extends AnySource = never>(
  maxCount?: number,
): Curried<S, Outcome<S, Item<S>[]>, <X extends AnySource>(source: X) => Outcome<X, Item<X>[]>> {
  return consumer(op.toArray, maxCount);
}

/**
 * Collects the items into a `Set`.
 * Consumes the source. Gives an empty set for an empty source.
 * @example
 * pipe([1, 2, 1], toSet()); // => new Set([1, 2])
 */
export function toSet<S extends AnySource = never>(): Curried<
  S,
  Outcome<S, Set<Item<S>>>,
  <X extends AnySource>(source: X) => Outcome<X, Set<Item<X>>>
> {
  return consumer(op.toSet);
}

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

/**
 * Gives two arrays: the items for which the predicate holds, and the rest.
 * Consumes the source. Gives two empty arrays for an empty source.
 * @throws `TypeError` if `predicate` is not a function.
 * @example
 * pipe([1, 2, 3], partition((n) => n % 2)); // => [[1, 3], [2]]
 */
export function partition<S extends AnySource = never, T = ItemOr<S, unknown>, U extends T = T>(
  predicate: (value: T, index: number) => value is U,
): Consumer<S, T, [U[], Exclude<ItemOr<S, T>, U>[]]>;
export function partition<S extends AnySource = never, T = ItemOr<S, unknown>>(
  predicate: (value: T, index: number) => unknown,
): Consumer<S, T, [ItemOr<S, T>[], ItemOr<S, T>[]]>;
export function partition(predicate: unknown): unknown {
  return consumer(op.partition, predicate);
}

/**
 * Turns rows into one array for each position. Short rows are padded with `undefined`.
 * Consumes the source. Gives `width` empty arrays, by default two, for an empty source.
 * @throws `TypeError` if an item is not iterable, or `width` not an integer; `RangeError` if
 * `width` is negative.
 * @example
 * pipe([[1, 'a'], [2, 'b']], unzip()); // => [[1, 2], ['a', 'b']]
 */
export function unzip<S extends AnySource<Iterable<unknown>> = never>(
  width?: number,
): Curried<
  S,
  Outcome<S, Columns<Item<S>>>,
  <X extends AnySource<Iterable<unknown>>>(source: X) => Outcome<X, Columns<Item<X>>>
> {
  return consumer(op.unzip, width);
}

/**
 * Gives the collector's result for an iterator over the source, or with no argument an array. The
 * iterator is closed if the function throws, and is otherwise the function's to close.
 * Consumes the source, as far as the function reads it. The function is called for an empty source
 * too.
 * @throws `TypeError` if `collector` is given and is not a function.
 * @example
 * pipe([1, 2, 1], collect((items) => new Set(items).size)); // => 2
 */
export function collect<S extends AnySource = never>(): Curried<
  S,
  Outcome<S, Item<S>[]>,
  <X extends AnySource>(source: X) => Outcome<X, Item<X>[]>
>;
export function collect<S extends AnySource = never, T = ItemOr<S, unknown>, R = unknown>(
  collector: (source: Follow<S, IterableIterator<T>, AsyncIterableIterator<T>>) => R,
): Consumer<S, T, R, Awaited<R>>;
export function collect(collector?: unknown): unknown {
  return collector === undefined
    ? consumer(op.toArray)
    : (source: unknown) => collectFrom(open(source), collector);
}

/**
 * Hands each item to `collector.collect`, then gives `collector.result`.
 * Consumes the source. Gives the untouched result for an empty source.
 * @throws `TypeError` if `collector.collect` is not a function.
 * @example
 * pipe([1, 2], collectTo({ result: 0, collect(n: number) { this.result += n; } })); // => 3
 */
export function collectTo<S extends AnySource = never, T = ItemOr<S, unknown>, R = unknown>(
  collector: Collector<T, R>,
): Consumer<S, T, R> {
  return consumer(op.collectTo, collector);
}

/**
 * Makes one function of a sequence of handlers. It calls `invoke` for the first handler, whose
 * `next` does so for the second, and so on.
 * Consumes the source. Past the last handler the result is `undefined`.
 * @throws `TypeError` if `invoke` is not a function.
 * @example
 * const invoke = (limit: number, next: (n: number) => unknown, n: number) => (n <= limit ? limit : next(n));
 * pipe([10, 100], toChainOfResponsibilityFunction(invoke))(42); // => 100
 */
export function toChainOfResponsibilityFunction<
  S extends AnySource = never,
  T = ItemOr<S, unknown>,
  Args extends unknown[] = unknown[],
  R = unknown,
>(
  invoke: (handler: T, next: (...args: Args) => R | undefined, ...args: Args) => R,
): Consumer<S, T, (...args: Args) => R | undefined> {
  return consumer(op.toChainOfResponsibilityFunction, invoke);
}

function collectFrom(input: Cursor, collector: unknown): unknown {
  const source = guard(input);
  return collectWith(iteratorOver(source), source, collector);
}
