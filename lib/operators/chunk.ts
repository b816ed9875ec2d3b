import { checkRoom, pushItem, slide } from '../protocol/arrays.js';
import { allowsPartialWindow, checkFunction, checkInteger } from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { sameValueZero } from '../protocol/guards.js';
import { SKIP } from '../engine/constants.js';
import { pairwise } from '../engine/pairwise.js';
import { type Callback, calling, type Step, stepping } from '../engine/stages.js';
import type {
  Adapter,
  AnySource,
  Curried,
  Item,
  ItemOr,
  Sequence,
  TupleMaker,
} from '../faces/curried-types.js';
import { adapter } from '../faces/curried.js';
import { type Chain, Methods, type Mode } from '../faces/method-types.js';
import { adapt, original } from '../faces/method.js';
import type { SmallSize, Tuple } from '../types.js';

/** A chunk is made at its full size up to this many items, which saves growing it. */
const MAX_PRESIZED = 1024;

function chunking<T>(input: Cursor<T>, size: number, keepsRest: boolean): Cursor<T[]> {
  let chunk: T[];
  let filled = 0;
  return stepping(
    input,
    (item) => {
      if (filled === 0) chunk = size > MAX_PRESIZED ? [] : new Array<T>(size);
      else if (filled > MAX_PRESIZED) checkRoom(filled);
      chunk[filled] = item;
      filled++;
      if (filled < size) return SKIP;
      filled = 0;
      return chunk;
    },
    () => (keepsRest && filled > 0 ? chunk.slice(0, filled) : SKIP),
  );
}

const chunksStage = <T>(input: Cursor<T>, size: number): Cursor<T[]> =>
  chunking(input, checkInteger('chunks: size', size), true);

const chunksExactStage = <T>(input: Cursor<T>, size: number): Cursor<T[]> =>
  chunking(input, checkInteger('chunksExact: size', size), false);

function windowsStage<T>(input: Cursor<T>, size: number, undersized?: string): Cursor<T[]> {
  checkInteger('windows: size', size);
  const allowsPartial = allowsPartialWindow(undersized);
  const held: T[] = [];
  return stepping(
    input,
    (item) => (slide(held, item, size) ? held.slice() : SKIP),
    () => (allowsPartial && held.length > 0 && held.length < size ? held : SKIP),
  );
}

/**
 * Starts a new chunk at each item, but the first, for whose callback result `belongs` is falsy.
 * @param makeCallback Gets a function that gives the chunk so far.
 */
function splitting<T>(
  input: Cursor<T>,
  makeCallback: (chunkSoFar: () => T[]) => Callback<T, unknown>,
  belongs: (result: unknown) => boolean,
): Cursor<T[]> {
  let chunk: T[] = [];
  return calling(
    input,
    makeCallback(() => chunk),
    (item, result) => {
      const finished = belongs(result) || chunk.length === 0 ? SKIP : chunk;
      if (finished === chunk) chunk = []; // not `[item]`: the limit in `checkRoom` holds for arrays grown from `[]`
      pushItem(chunk, item);
      return finished;
    },
    () => (chunk.length > 0 ? chunk : SKIP),
  );
}

function chunkByStage<T>(input: Cursor<T>, key: Callback<T, unknown>): Cursor<T[]> {
  checkFunction('chunkBy: key', key);
  let lastKey: unknown;
  return splitting(
    input,
    () => key,
    (itsKey) => {
      const isSame = sameValueZero(lastKey, itsKey);
      lastKey = itsKey;
      return isSame;
    },
  );
}

function chunkWithStage<T>(
  input: Cursor<T>,
  together: (left: T, right: T, index: number, chunk: readonly T[]) => unknown,
): Cursor<T[]> {
  checkFunction('chunkWith: together', together);
  const withChunk = (chunkSoFar: () => T[]): Callback<T, unknown> =>
    pairwise((left, right, index) => together(left, right, index, chunkSoFar()));
  return splitting(input, withChunk, Boolean);
}

function splitOnStage<T>(input: Cursor<T>, predicate: Callback<T, unknown>): Cursor<T[]> {
  checkFunction('splitOn: predicate', predicate);
  let part: T[] = [];
  const step: Step<T, unknown, T[]> = (item, isSeparator) => {
    if (!isSeparator) {
      pushItem(part, item);
      return SKIP;
    }
    const finished = part;
    part = [];
    return finished;
  };
  return calling(input, predicate, step, (stage) => (stage.index > 0 ? part : SKIP));
}

export class ChunkMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Splits the items into batches, which are arrays of `size`. The last may be shorter.
   * Streams, holding one chunk. An empty source yields nothing.
   * @throws `TypeError` if `size` is not an integer; `RangeError` if it is below 1.
   * @example
   * iter([1, 2, 3]).chunks(2).toArray(); // => [[1, 2], [3]]
   */
  chunks(size: number): Chain<M, T[]> {
    return adapt(this, chunksStage<T>, size);
  }

  /**
   * Groups the items into arrays of exactly `size`, and drops what is left over.
   * Streams, holding one chunk. An empty source yields nothing.
   * @throws `TypeError` if `size` is not an integer; `RangeError` if it is below 1.
   * @example
   * iter([1, 2, 3]).chunksExact(2).toArray(); // => [[1, 2]]
   */
  chunksExact<Size extends SmallSize>(size: Size): Chain<M, Tuple<T, Size>>;
  chunksExact(size: number): Chain<M, T[]>;
  chunksExact(size: number): Chain<M, T[]> {
    return adapt(this, chunksExactStage<T>, size);
  }

  /**
   * Yields a sliding window of `size` adjacent items, each time as a fresh array, as for a moving
   * average. With `'allow-partial'`, a source that is too short yields one short window.
   * Streams, holding one window. An empty source yields nothing.
   * @throws `TypeError` if `size` is not an integer; `RangeError` if it is below 1.
   * @example
   * iter([1, 2, 3]).windows(2).toArray(); // => [[1, 2], [2, 3]]
   */
  windows<Size extends SmallSize>(size: Size, undersized?: 'only-full'): Chain<M, Tuple<T, Size>>;
  windows(size: number, undersized?: 'only-full' | 'allow-partial'): Chain<M, T[]>;
  windows(size: number, undersized?: 'only-full' | 'allow-partial'): Chain<M, T[]> {
    return adapt(this, windowsStage<T>, size, undersized);
  }

  /**
   * Groups adjacent items that have the same key.
   * Streams, holding one chunk. An empty source yields nothing.
   * Arrays and dates are compared by identity; for a key of several parts, use `tuple`.
   * @throws `TypeError` if `key` is not a function.
   * @example
   * iter([1, 3, 2, 5]).chunkBy((n) => n % 2).toArray(); // => [[1, 3], [2], [5]]
   */
  chunkBy(key: (value: T, index: number) => unknown): Chain<M, T[]> {
    return adapt(this, chunkByStage<T>, key);
  }

  /**
   * Groups adjacent items while the callback returns true for each pair. `index` is the left
   * one's, and `chunk` is the chunk so far, which ends with the left one.
   * Streams, holding one chunk. An empty source yields nothing.
   * @throws `TypeError` if `together` is not a function.
   * @example
   * iter([1, 2, 4, 5]).chunkWith((left, right) => right === left + 1).toArray();
   * // => [[1, 2], [4, 5]]
   */
  chunkWith(
    together: (left: T, right: T, index: number, chunk: readonly T[]) => unknown,
  ): Chain<M, T[]> {
    return adapt(this, chunkWithStage<T>, together);
  }

  /**
   * The same as `chunks`.
   * @example
   * iter([1, 2, 3]).chunk(2).toArray(); // => [[1, 2], [3]]
   */
  chunk(size: number): Chain<M, T[]> {
    return original(this, ChunkMethods, 'chunks')(size);
  }

  /**
   * Yields arrays of the items between separators, which are dropped, as a string's `split` does.
   * Streams, holding one array. An empty source yields nothing.
   * It yields the unfinished last group too, so parse server-sent events with eventsource-parser
   * and `through`.
   * @throws `TypeError` if `predicate` is not a function.
   * @example
   * iter([0, 1, 0]).splitOn((n) => n === 0).toArray(); // => [[], [1], []]
   */
  splitOn(predicate: (value: T, index: number) => unknown): Chain<M, T[]> {
    return adapt(this, splitOnStage<T>, predicate);
  }
}

/**
 * Splits the items into batches, which are arrays of `size`.
 * @example
 * pipe([1, 2, 3], chunks(2), toArray()); // => [[1, 2], [3]]
 */
export function chunks<S extends AnySource = never>(
  size: number,
): Curried<S, Sequence<S, Item<S>[]>, <X extends AnySource>(source: X) => Sequence<X, Item<X>[]>> {
  return adapter(chunksStage, size);
}

/**
 * Groups the items into arrays of exactly `size`, and drops what is left over.
 * @example
 * pipe([1, 2, 3], chunksExact(2), toArray()); // => [[1, 2]]
 */
export function chunksExact<S extends AnySource = never, Size extends SmallSize = never>(
  size: Size,
): TupleMaker<S, Size>;
export function chunksExact<S extends AnySource = never>(
  size: number,
): Curried<S, Sequence<S, Item<S>[]>, <X extends AnySource>(source: X) => Sequence<X, Item<X>[]>>;
export function chunksExact(size: number): unknown {
  return adapter(chunksExactStage, size);
}

/**
 * Yields a sliding window of `size` adjacent items, each time as a fresh array.
 * @example
 * pipe([1, 2, 3], windows(2), toArray()); // => [[1, 2], [2, 3]]
 */
export function windows<S extends AnySource = never, Size extends SmallSize = never>(
  size: Size,
  undersized?: 'only-full',
): TupleMaker<S, Size>;
export function windows<S extends AnySource = never>(
  size: number,
  undersized?: 'only-full' | 'allow-partial',
): Curried<S, Sequence<S, Item<S>[]>, <X extends AnySource>(source: X) => Sequence<X, Item<X>[]>>;
export function windows(size: number, undersized?: 'only-full' | 'allow-partial'): unknown {
  return adapter(windowsStage, size, undersized);
}

/**
 * Groups adjacent items that have the same key.
 * @example
 * pipe([1, 3, 2, 5], chunkBy((n) => n % 2), toArray()); // => [[1, 3], [2], [5]]
 */
export function chunkBy<S extends AnySource = never, T = ItemOr<S, unknown>>(
  key: (value: T, index: number) => unknown,
): Adapter<S, T, ItemOr<S, T>[]> {
  return adapter(chunkByStage, key);
}

/**
 * Groups adjacent items while the callback returns true for each pair.
 * @example
 * pipe([1, 2, 4, 5], chunkWith((left, right) => right === left + 1), toArray());
 * // => [[1, 2], [4, 5]]
 */
export function chunkWith<S extends AnySource = never, T = ItemOr<S, unknown>>(
  together: (left: T, right: T, index: number, chunk: readonly T[]) => unknown,
): Adapter<S, T, ItemOr<S, T>[]> {
  return adapter(chunkWithStage, together);
}

/**
 * Yields arrays of the items between separators, which are dropped, as a string's `split` does.
 * @example
 * pipe([0, 1, 0], splitOn((n) => n === 0), toArray()); // => [[], [1], []]
 */
export function splitOn<S extends AnySource = never, T = ItemOr<S, unknown>>(
  predicate: (value: T, index: number) => unknown,
): Adapter<S, T, ItemOr<S, T>[]> {
  return adapter(splitOnStage, predicate);
}
