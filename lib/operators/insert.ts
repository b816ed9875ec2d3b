import { ArrayCursor } from '../protocol/array-cursor.js';
import { checkFunction } from '../protocol/checks.js';
import { type Cursor, isAsync, modeOf } from '../protocol/cursor.js';
import { isFunction } from '../protocol/guards.js';
import { observePromise } from '../protocol/promises.js';
import { type Skip, SKIP } from '../engine/constants.js';
import { type PairCallback, pairwise } from '../engine/pairwise.js';
import { calling, guard, itemsAs, mapping, type StageControl, stepping } from '../engine/stages.js';
import type {
  Adapter,
  AnySource,
  Curried,
  Item,
  ItemOr,
  Sequence,
  Widener,
} from '../faces/curried-types.js';
import { adapter } from '../faces/curried.js';
import { type Chain, type Given, Methods, type Mode } from '../faces/method-types.js';
import { adapt, original } from '../faces/method.js';

/** Passes on the item, after the separator unless it is the first. */
const separated = <T>(item: T, separator: T, stage: StageControl<T>): T | Skip =>
  stage.index === 1 ? item : stage.expand(new ArrayCursor([separator, item]));

const intersperseStage = <T, U>(input: Cursor<T>, separator: U): Cursor<T | U> =>
  stepping(input, (item, _result, stage) => separated<T | U>(item, separator, stage));

function intersperseWithStage<T, U>(input: Cursor<T>, separate: PairCallback<T, U>): Cursor<T | U> {
  checkFunction('intersperseWith: separate', separate);
  // Only the first item has no result, and it needs none.
  return calling(input, pairwise(separate), (item, separator, stage) =>
    separated<T | U>(item, separator!, stage),
  );
}

function defaultIfEmptyStage<T, U>(input: Cursor<T>, fallback: unknown): Cursor<T | U> {
  if (isAsync(input)) observePromise(fallback);
  const provide = (): U => (isFunction(fallback) ? fallback() : fallback) as U; // the signatures tell the two apart
  // A stage of one item, so that an async chain awaits it.
  const provided = (): Cursor<U> => mapping(itemsAs(modeOf(input), [0]), provide);
  return guard<T | U>(input, (stage) => (stage.index > 0 ? SKIP : stage.expand(provided())));
}

const defaultIfEmptyWithStage = <T, U>(input: Cursor<T>, provider: unknown): Cursor<T | U> =>
  defaultIfEmptyStage(input, checkFunction('defaultIfEmptyWith: provider', provider));

export class InsertMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Puts a separator between each two items.
   * Streams. An empty source yields nothing.
   * @example
   * iter([1, 2, 3]).intersperse(0).toArray(); // => [1, 0, 2, 0, 3]
   */
  intersperse<U>(separator: U): Chain<M, T | U> {
    return adapt(this, intersperseStage<T, U>, separator);
  }

  /**
   * Puts the callback's result between each two items. `index` is the left one's.
   * Streams. An empty source yields nothing.
   * @throws `TypeError` if `separate` is not a function.
   * @example
   * iter([2, 4, 8]).intersperseWith((left, right) => (left + right) / 2).toArray();
   * // => [2, 3, 4, 6, 8]
   */
  intersperseWith<U>(separate: (left: T, right: T, index: number) => Given<M, U>): Chain<M, T | U> {
    return adapt(this, intersperseWithStage<T, U>, separate);
  }

  /**
   * Yields one item if there are none: the argument, or if that is a function, its result.
   * Streams. A function is called only for an empty source.
   * @example
   * iter('').defaultIfEmpty('none').toArray(); // => ['none']
   */
  defaultIfEmpty<U>(fallback: ((...none: never[]) => Given<M, U>) | Given<M, U>): Chain<M, T | U> {
    return adapt(this, defaultIfEmptyStage<T, U>, fallback);
  }

  /**
   * The same as `defaultIfEmpty`, for a function only.
   * @example
   * iter('').defaultIfEmptyWith(() => 'none').toArray(); // => ['none']
   */
  defaultIfEmptyWith<U>(provider: () => Given<M, U>): Chain<M, T | U> {
    return adapt(this, defaultIfEmptyWithStage<T, U>, provider);
  }

  /**
   * The same as `intersperse`.
   * @example
   * iter([1, 2, 3]).interpose(0).toArray(); // => [1, 0, 2, 0, 3]
   */
  interpose<U>(separator: U): Chain<M, T | U> {
    return original(this, InsertMethods, 'intersperse')(separator);
  }

  /**
   * The same as `intersperseWith`.
   * @example
   * iter([2, 4, 8]).interposeWith((left, right) => (left + right) / 2).toArray();
   * // => [2, 3, 4, 6, 8]
   */
  interposeWith<U>(separate: (left: T, right: T, index: number) => Given<M, U>): Chain<M, T | U> {
    return original(this, InsertMethods, 'intersperseWith')(separate);
  }
}

/**
 * Puts a separator between each two items.
 * @example
 * pipe([1, 2, 3], intersperse(0), toArray()); // => [1, 0, 2, 0, 3]
 */
export function intersperse<S extends AnySource = never, U = unknown>(
  separator: U,
): Curried<
  S,
  Sequence<S, Item<S> | U>,
  <X extends AnySource>(source: X) => Sequence<X, Item<X> | U>
> {
  return adapter(intersperseStage, separator);
}

/**
 * Puts the callback's result between each two items.
 * @example
 * pipe([2, 4, 8], intersperseWith((left, right) => (left + right) / 2), toArray());
 * // => [2, 3, 4, 6, 8]
 */
export function intersperseWith<S extends AnySource = never, T = ItemOr<S, unknown>, U = unknown>(
  separate: (left: T, right: T, index: number) => U,
): Adapter<S, T, ItemOr<S, T> | U, ItemOr<S, T> | Awaited<U>> {
  return adapter(intersperseWithStage, separate);
}

/**
 * Yields one item if there are none: the argument, or if that is a function, its result.
 * @example
 * pipe('', defaultIfEmpty(() => 'none'), toArray()); // => ['none']
 */
export function defaultIfEmpty<S extends AnySource = never, U = unknown>(
  fallback: ((...none: never[]) => U) | U,
): Widener<S, U, Awaited<U>> {
  return adapter(defaultIfEmptyStage, fallback);
}
