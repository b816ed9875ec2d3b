// @ts-nocheck
import * as op from '../untyped/index.js';
import { adapter, branches } from './curry.js';
import type {
  AsyncFlat,
  AsyncItemOf,
  AsyncItemsOf,
  AsyncSource,
  AsyncSpread,
  Awaitable,
  Comparator,
  Flat,
  ItemOf,
  ItemsOf,
  MatchBy,
  Spread,
} from '../types.js';
import type {
  Adapter,
  AnySource,
  AsyncSelector,
  Curried,
  Follow,
  Item,
  ItemOr,
  Operator,
  Selector,
  Sequence,
} from './types.js';

// Transform

// Select

// Slice

// Extend

// Group

// Combine

// Combinatorics

// Sets

// Order

/**
 * Gives the items from last to first.
 * Buffers every item at the first pull. Empty stays empty.
 * @example
 * pipe([1, 2, 3], reverse(), toArray()); // => [3, 2, 1]
 */
export function reverse<S extends AnySource = never>(): Selector<S> {
  return adapter(op.reverse);
}

/**
 * Sorts the items, stably, by `compare` or by `<` and `>`. `undefined` goes last, as in an array.
 * Buffers every item at the first pull. Empty stays empty.
 * @throws `TypeError` if `compare` is given and is not a function.
 * @example
 * pipe([10, 9, 1], sorted(), toArray()); // => [1, 9, 10]
 */
export function sorted<S extends AnySource = never>(): Selector<S>;
export function sorted<S extends AnySource = never, T = ItemOr<S, unknown>>(
  compare?: Comparator<T>,
): Adapter<S, T, ItemOr<S, T>>;
export function sorted(compare?: unknown): unknown {
  return adapter(op.sorted, compare);
}

/**
 * Sorts the items, stably, by a key that is computed once for each.
 * Buffers every item at the first pull. Empty stays empty.
 * @throws `TypeError` if `key` is not a function.
 * @example
 * pipe(['ccc', 'a', 'bb'], sortedBy((text) => text.length), toArray());
 * // => ['a', 'bb', 'ccc']
 */
export function sortedBy<S extends AnySource = never, T = ItemOr<S, unknown>>(
  key: (value: T, index: number) => unknown,
): Adapter<S, T, ItemOr<S, T>> {
  return adapter(op.sortedBy, key);
}

// Share and control

/**
 * Gives `count` iterators over the same items. The last one to end closes the source.
 * Streams, holding what one copy has read and another has not. Empty stays empty.
 * @throws `TypeError` if `count` is not an integer; `RangeError` if it is below 1.
 * @example
 * const [left, right] = pipe([1, 2], tee());
 * [[...left], [...right]]; // => [[1, 2], [1, 2]]
 */
export function tee<S extends AnySource = never>(
  count?: 2,
): Curried<
  S,
  Follow<
    S,
    [IterableIterator<Item<S>>, IterableIterator<Item<S>>],
    [AsyncIterableIterator<Item<S>>, AsyncIterableIterator<Item<S>>]
  >,
  <X extends AnySource>(
    source: X,
  ) => Follow<
    X,
    [IterableIterator<Item<X>>, IterableIterator<Item<X>>],
    [AsyncIterableIterator<Item<X>>, AsyncIterableIterator<Item<X>>]
  >
>;
export function tee<S extends AnySource = never>(
  count: number,
): Curried<
  S,
  Follow<S, IterableIterator<Item<S>>[], AsyncIterableIterator<Item<S>>[]>,
  <X extends AnySource>(
    source: X,
  ) => Follow<X, IterableIterator<Item<X>>[], AsyncIterableIterator<Item<X>>[]>
>;
export function tee(count?: number): unknown {
  return branches(op.tee, count);
}

/**
 * Gives two iterators: the items for which the predicate holds, and the rest. The last one to end
 * closes the source.
 * Streams, holding the items of the side that is behind. Empty stays empty.
 * @throws `TypeError` if `predicate` is not a function.
 * @example
 * const [odd, even] = pipe([1, 2, 3], partitionLazy((n) => n % 2));
 * [[...even], [...odd]]; // => [[2], [1, 3]]
 */
export function partitionLazy<S extends AnySource = never, T = ItemOr<S, unknown>, U extends T = T>(
  predicate: (value: T, index: number) => value is U,
): Operator<
  S,
  T,
  [IterableIterator<U>, IterableIterator<Exclude<ItemOr<S, T>, U>>],
  [AsyncIterableIterator<U>, AsyncIterableIterator<Exclude<ItemOr<S, T>, U>>]
>;
export function partitionLazy<S extends AnySource = never, T = ItemOr<S, unknown>>(
  predicate: (value: T, index: number) => unknown,
): Operator<
  S,
  T,
  [IterableIterator<ItemOr<S, T>>, IterableIterator<ItemOr<S, T>>],
  [AsyncIterableIterator<ItemOr<S, T>>, AsyncIterableIterator<ItemOr<S, T>>]
>;
export function partitionLazy(predicate: unknown): unknown {
  return branches(op.partitionLazy, predicate);
}
