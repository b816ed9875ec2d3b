import { ArrayCursor } from '../protocol/array-cursor.js';
import { lastOf } from '../protocol/arrays.js';
import { checkFunction, toCount } from '../protocol/checks.js';
import { type Cursor, isAsync } from '../protocol/cursor.js';
import { isIterable, isIterator, isObject } from '../protocol/guards.js';
import { callIteratorMethod, getMethod } from '../protocol/reader.js';
import { flatMapAsync, isAsyncNest } from '../engine/async/inner-sources.js';
import { type Skip, SKIP } from '../engine/constants.js';
import { asStack, INPUT_ENDED, multiplex } from '../engine/inputs.js';
import { isPlainArray, openLike, readerOf } from '../engine/open.js';
import { type Callback, calling, EMPTY, guarded, type StageControl } from '../engine/stages.js';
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
import type { AsyncFlat, AsyncSpread, Flat, Spread } from '../types.js';

const RESULT = 'flatMap: each result';

/** What a mapper's result holds is known to the method's signature alone, so `U` is taken on trust. */
function expandResult<U>(_item: unknown, result: unknown, stage: StageControl<U>): U | Skip {
  if (isPlainArray(result)) return stage.expand(new ArrayCursor(result as U[]));
  if (!isObject(result)) return result as U;
  const method = getMethod(result, Symbol.iterator);
  if (method) return stage.expand(readerOf(callIteratorMethod(method, result)) as Cursor<U>);
  // An async one is opened too, to be refused with the reason.
  if (isAsyncNest(result) || isIterator(result))
    return stage.expand(openLike(EMPTY, RESULT, result));
  return result as U;
}

function flatMapStage<T, U>(input: Cursor<T>, mapper: Callback<T, unknown>): Cursor<U> {
  checkFunction('flatMap: mapper', mapper);
  return isAsync(input) ? flatMapAsync(input, mapper) : calling(input, mapper, expandResult<U>);
}

/** Not `instanceof`, which misses one from another realm. */
const isBoxedString = (value: object): boolean =>
  !Array.isArray(value) && Object.prototype.toString.call(value) === '[object String]';

function flatStage<Leaf>(input: Cursor, depth = Infinity): Cursor<Leaf> {
  const maxDepth = toCount('flat: depth', depth);
  /** The input, and then a cursor for each of the iterables in `path`. */
  const levels: Cursor[] = [guarded(input)];
  const path: unknown[] = [];
  // A finite depth ends any cycle by itself.
  const ancestors = maxDepth === Infinity ? new Set<unknown>() : undefined;
  const nests = (item: unknown): boolean =>
    isObject(item) &&
    (isIterable(item) || (isAsync(input) && isAsyncNest(item))) &&
    !isBoxedString(item);

  const step = (item: unknown): Leaf | Skip => {
    if (item === INPUT_ENDED) {
      levels.pop();
      const left = path.pop();
      ancestors?.delete(left);
    } else if (levels.length > maxDepth || !nests(item)) {
      return item as Leaf; // by the test above, which the type `Flat` repeats
    } else if (levels.length > 0) {
      if (ancestors?.has(item)) throw new TypeError('flat: an iterable contains itself');
      ancestors?.add(item);
      path.push(item);
      levels.push(guarded(openLike(input, 'flat: an item', item)));
    }
    return SKIP;
  };
  return multiplex(input, asStack(levels), () => lastOf(levels), step);
}

export class FlattenMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Replaces each item with the items of the iterable or iterator that the mapper gives. Any other
   * result, a string too, is passed on whole.
   * Streams. Empty stays empty.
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
   * Streams. Empty stays empty.
   * A `Buffer` is iterable, so it is spread into bytes.
   * @throws `RangeError` if `depth` is negative or `NaN`; `TypeError`, at the pull, if the depth is
   * unlimited and an iterable contains itself.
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
 * Replaces each item with the items of the iterable or iterator that the mapper gives.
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
