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
