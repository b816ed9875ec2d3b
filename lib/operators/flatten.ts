import { ArrayCursor } from '../protocol/array-cursor.js';
import { lastOf } from '../protocol/arrays.js';
import { checkFunction, itemAt, messageAbout, toCount } from '../protocol/checks.js';
import { type Cursor, isAsync, modeOf } from '../protocol/cursor.js';
import { isBoxedString, isIterable, isIterator, isObject } from '../protocol/guards.js';
import { callIteratorMethod, getMethod } from '../protocol/reader.js';
import { flatMapAsync, isAsyncNest } from '../engine/async/inner-sources.js';
import { type Skip, SKIP } from '../engine/constants.js';
import { asStack, isInputEnd, multiplex } from '../engine/inputs.js';
import { isPlainArray, openAs, readerOf } from '../engine/open.js';
import {
  type Callback,
  calling,
  EMPTY,
  guard,
  guardedUnlessArray,
  isStillOpen,
  owning,
  type StageControl,
  type StageOf,
  stepping,
} from '../engine/stages.js';
import type {
  Adapter,
  AnySource,
  Curried,
  Follow,
  Item,
  ItemOr,
  Sequence,
} from '../faces/curried-types.js';
import { adapter } from '../faces/curried.js';
import { type ByMode, type Chain, Methods, type Mode } from '../faces/method-types.js';
import { adapt } from '../faces/method.js';
import { addNew } from './select.js';
import type { AsyncItemOf, ItemOf, StreamOf } from '../types.js';

/** What `flatMap` makes of a mapper's result. */
export type Spread<R> = R extends string
  ? R
  : R extends Iterable<unknown> | Iterator<unknown>
    ? ItemOf<R>
    : R;

/** As `Spread`, on the async side. */
export type AsyncSpread<R> = R extends string
  ? R
  : R extends
        | Iterable<unknown>
        | Iterator<unknown>
        | AsyncIterable<unknown>
        | AsyncIterator<unknown>
        | StreamOf<unknown>
    ? AsyncItemOf<R>
    : R;

/**
 * The leaves of `T`, `Depth` levels down. Where the depth is not a literal, all the way down.
 * A type that nests without end is followed for 20 levels.
 */
export type Flat<
  T,
  Depth extends number,
  Nest = Iterable<unknown>,
  Levels extends unknown[] = [],
> = Levels['length'] extends (number extends Depth ? never : Depth)
  ? T
  : T extends string
    ? T
    : T extends Nest
      ? Levels['length'] extends 20
        ? never
        : Flat<
            AsyncIterable<unknown> extends Nest ? AsyncItemOf<T> : ItemOf<T>,
            Depth,
            Nest,
            [...Levels, 0]
          >
      : T;

/** As `Flat`, on the async side. */
export type AsyncFlat<T, Depth extends number> = Flat<
  T,
  Depth,
  Iterable<unknown> | AsyncIterable<unknown> | StreamOf<unknown>
>;

const RESULT = 'flatMap: each result';

/** What a mapper's result holds is known only to the method's signature, so `U` is not checked. */
function expandResult<U>(_item: unknown, result: unknown, stage: StageControl<U>): U | Skip {
  if (isPlainArray(result)) return stage.expand(new ArrayCursor(result as U[]));
  if (!isObject(result)) return result as U;
  const method = getMethod(result, Symbol.iterator);
  if (method) return stage.expand(readerOf(callIteratorMethod(method, result)) as Cursor<U>);
  // An async one is opened too, to be refused with the reason.
  if (isAsyncNest(result) || isIterator(result))
    return stage.expand(openAs('sync', itemAt(RESULT, stage.index - 1), result));
  return result as U;
}

function flatMapStage<T, U>(input: Cursor<T>, mapper: Callback<T, unknown>): Cursor<U> {
  checkFunction('flatMap: mapper', mapper);
  return isAsync(input) ? flatMapAsync(input, mapper) : calling(input, mapper, expandResult<U>);
}

const nests = (mode: Mode, item: unknown): boolean =>
  isObject(item) &&
  (isPlainArray(item) ||
    ((isIterable(item) || (mode === 'async' && isAsyncNest(item))) && !isBoxedString(item)));

const openNest = (mode: Mode, nest: unknown, index: number): Cursor =>
  mode === 'sync' && isPlainArray(nest)
    ? new ArrayCursor(nest)
    : openAs(mode, itemAt('flat: an item', index), nest);

/** Expands each item that nests into what `open` makes of it. */
function unnesting(input: Cursor, open: (nest: unknown, index: number) => Cursor): Cursor {
  const unnested: Cursor = stepping<unknown, unknown>(input, (item, _result, stage) => {
    if (typeof item !== 'object' && typeof item !== 'function') return item;
    if (!nests(modeOf(input), item)) return item;
    // A pull that outlasts the close must open nothing.
    return isStillOpen(unnested) ? stage.expand(open(item, stage.index - 1)) : SKIP;
  });
  return owning(unnested as StageOf<unknown>, EMPTY);
}

/** The leaves of `root`, up to `maxDepth` levels down. It is an item of `parent`, the input's item at `index`. Depth costs no stack. */
function leavesOf(
  mode: Mode,
  parent: unknown,
  index: number,
  root: unknown,
  maxDepth: number,
): Cursor {
  /** A cursor for each of the iterables in `path`. */
  const levels: Cursor[] = [];
  const path: unknown[] = [];
  // A finite depth ends any cycle by itself.
  const ancestors = maxDepth === Infinity ? new Set([parent]) : undefined;
  const descend = (nest: unknown): void => {
    if (ancestors && !addNew(ancestors, nest))
      throw new TypeError(messageAbout(itemAt('flat: an iterable', index), 'contains itself'));
    path.push(nest);
    levels.push(guardedUnlessArray(openNest(mode, nest, index)));
  };

  const step = (item: unknown): unknown => {
    if (isInputEnd(item)) {
      levels.pop();
      const left = path.pop();
      ancestors?.delete(left);
    } else if (levels.length >= maxDepth || !nests(mode, item)) {
      return item;
    } else if (levels.length > 0) {
      descend(item);
    }
    return SKIP;
  };
  descend(root);
  return multiplex<unknown, unknown>(mode, asStack(levels), () => lastOf(levels), step);
}

/** The first level is a stage of its own, so that the fused loop reads its arrays in place. */
function flatStage<Leaf>(input: Cursor, depth = Infinity): Cursor<Leaf> {
  const maxDepth = toCount('flat: depth', depth);
  let parent: unknown;
  let parentIndex = 0;
  const openParent = (nest: unknown, index: number): Cursor => {
    parent = nest;
    parentIndex = index;
    return openNest(modeOf(input), nest, index);
  };
  let leaves = maxDepth > 0 ? unnesting(input, openParent) : guard(input);
  if (maxDepth > 1)
    leaves = unnesting(leaves, (nest) =>
      leavesOf(modeOf(input), parent, parentIndex, nest, maxDepth - 1),
    );
  return leaves as Cursor<Leaf>; // by the test in `nests`, which the type `Flat` repeats
}

export class FlattenMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Replaces each item with the items of the iterable or iterator that the mapper returns. Any
   * other result, a string too, is yielded as one item.
   * Streams. An empty source yields nothing.
   * A `Buffer` is iterable, so it is spread into bytes.
   * @throws `TypeError` if `mapper` is not a function.
   * @example
   * iter([1, 2]).flatMap((n) => [n, -n]).toArray(); // => [1, -1, 2, -2]
   */
  flatMap<U>(
    this: ByMode<M, unknown, never>,
    mapper: (
      value: T,
      index: number,
    ) => (Iterable<U, unknown, undefined> & object) | Iterator<U, unknown, undefined>,
  ): Chain<M, U>;
  flatMap<R>(
    mapper: (value: T, index: number) => ByMode<M, R extends AsyncIterable<unknown> ? never : R, R>,
  ): Chain<M, ByMode<M, Spread<R>, AsyncSpread<Awaited<R>>>>;
  flatMap<U>(mapper: Callback<T, unknown>): Chain<M, U> {
    return adapt(this, flatMapStage<T, U>, mapper);
  }

  /**
   * Flattens nested iterables, `depth` levels down or all the way. Strings are leaves.
   * Streams. An empty source yields nothing.
   * A `Buffer` is iterable, so it is spread into bytes.
   * @throws `RangeError` if `depth` is negative or `NaN`; `TypeError`, during iteration, if the
   * depth is unlimited and an iterable contains itself.
   * @example
   * iter([[1, [2]], 'ab']).flat().toArray(); // => [1, 2, 'ab']
   */
  flat<Depth extends number = number>(
    depth?: Depth,
  ): Chain<M, ByMode<M, Flat<T, Depth>, AsyncFlat<T, Depth>>> {
    return adapt(this, flatStage<ByMode<M, Flat<T, Depth>, AsyncFlat<T, Depth>>>, depth);
  }
}

/**
 * Replaces each item with the items of the iterable or iterator that the mapper returns.
 * @example
 * pipe([1, 2], flatMap((n) => [n, -n]), toArray()); // => [1, -1, 2, -2]
 */
export function flatMap<S extends AnySource = never, T = ItemOr<S, unknown>, R = unknown>(
  mapper: (value: T, index: number) => R,
): Adapter<S, T, Spread<R>, AsyncSpread<Awaited<R>>> {
  return adapter(flatMapStage, mapper);
}

/**
 * Flattens nested iterables, `depth` levels down or all the way.
 * @example
 * pipe([[1, [2]], 'ab'], flat(), toArray()); // => [1, 2, 'ab']
 */
export function flat<S extends AnySource = never, Depth extends number = number>(
  depth?: Depth,
): Curried<
  S,
  Sequence<S, Follow<S, Flat<Item<S>, Depth>, AsyncFlat<Item<S>, Depth>>>,
  <X extends AnySource>(
    source: X,
  ) => Sequence<X, Follow<X, Flat<Item<X>, Depth>, AsyncFlat<Item<X>, Depth>>>
> {
  return adapter(flatStage, depth);
}
