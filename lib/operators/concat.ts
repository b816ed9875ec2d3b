import { ArrayCursor } from '../protocol/array-cursor.js';
import { type Cursor, modeOf } from '../protocol/cursor.js';
import { opensAtCall, withOthers } from '../engine/inputs.js';
import { openAs } from '../engine/open.js';
import type { AnySource, Widener } from '../faces/curried-types.js';
import { adapter } from '../faces/curried.js';
import {
  type Chain,
  type Given,
  type ItemIn,
  Methods,
  type Mode,
  type SourceIn,
} from '../faces/method-types.js';
import { adapt, original } from '../faces/method.js';
import { type Part, surround, toPart } from './concat/rope.js';
import type { AsyncItemOf, AsyncSource, Awaitable, ItemOf } from '../types.js';

/** An iterable is left for the rope to open, which lets it flatten one that turns out to be a concatenation. */
function withParts<T>(
  input: Cursor,
  subject: string,
  sources: unknown[],
  use: (parts: Part<T>[]) => Cursor<T>,
): Cursor<T> {
  return withOthers(modeOf(input), subject, sources, (others: Cursor<T>[]) =>
    use(
      sources.map((source, at) =>
        others[at] instanceof ArrayCursor || opensAtCall(source)
          ? toPart(others[at])
          : () => openAs<T>(modeOf(input), subject, source),
      ),
    ),
  );
}

const concatStage = <T, U>(input: Cursor<T>, sources: unknown[]): Cursor<T | U> =>
  withParts<T | U>(input, 'concat: each source', sources, (parts) => surround(input, [], parts));

const prependAllStage = <T, U>(input: Cursor<T>, source: unknown): Cursor<T | U> =>
  withParts<T | U>(input, 'prependAll: source', [source], (parts) => surround(input, parts, []));

const appendStage = <T, U>(input: Cursor<T>, item: Awaitable<U>): Cursor<T | U> =>
  concatStage(input, [[item]]);

const prependStage = <T, U>(input: Cursor<T>, item: Awaitable<U>): Cursor<T | U> =>
  prependAllStage(input, [item]);

export class ConcatMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Adds one item at the end.
   * Streams. Yields that item for an empty source.
   * @example
   * iter([1, 2]).append(3).toArray(); // => [1, 2, 3]
   */
  append<U>(value: Given<M, U>): Chain<M, T | U> {
    return adapt(this, appendStage<T, U>, value);
  }

  /**
   * Adds one item at the start.
   * Streams. Yields that item for an empty source.
   * @example
   * iter([1, 2]).prepend(0).toArray(); // => [0, 1, 2]
   */
  prepend<U>(value: Given<M, U>): Chain<M, T | U> {
    return adapt(this, prependStage<T, U>, value);
  }

  /**
   * Continues with the items of each source in turn. Iterators among them are closed even if they
   * are never reached.
   * Streams. An empty source adds nothing.
   * @throws `TypeError` if an input is not a source.
   * @example
   * iter([1]).concat([2], new Set([3])).toArray(); // => [1, 2, 3]
   */
  concat<O extends SourceIn<M>[]>(...sources: O): Chain<M, T | ItemIn<M, O[number]>> {
    return adapt(this, concatStage<T, ItemIn<M, O[number]>>, sources);
  }

  /**
   * Starts with the items of another source.
   * Streams. An empty source adds nothing.
   * @throws `TypeError` if an input is not a source.
   * @example
   * iter([3]).prependAll([1, 2]).toArray(); // => [1, 2, 3]
   */
  prependAll<O extends SourceIn<M>>(source: O): Chain<M, T | ItemIn<M, O>> {
    return adapt(this, prependAllStage<T, ItemIn<M, O>>, source);
  }

  /**
   * The same as `concat`.
   * @example
   * iter([1]).chain([2], new Set([3])).toArray(); // => [1, 2, 3]
   */
  chain<O extends SourceIn<M>[]>(...sources: O): Chain<M, T | ItemIn<M, O[number]>> {
    return original(this, ConcatMethods, 'concat')(...sources);
  }
}

/**
 * Adds one item at the end.
 * @example
 * pipe([1, 2], append(3), toArray()); // => [1, 2, 3]
 */
export function append<S extends AnySource = never, U = unknown>(
  value: U,
): Widener<S, U, Awaited<U>> {
  return adapter(appendStage, value);
}

/**
 * Adds one item at the start.
 * @example
 * pipe([1, 2], prepend(0), toArray()); // => [0, 1, 2]
 */
export function prepend<S extends AnySource = never, U = unknown>(
  value: U,
): Widener<S, U, Awaited<U>> {
  return adapter(prependStage, value);
}

/**
 * Continues with the items of each source in turn.
 * @example
 * pipe([1], concat([2], new Set([3])), toArray()); // => [1, 2, 3]
 */
export function concat<S extends AnySource = never, O extends AsyncSource[] = AsyncSource[]>(
  ...sources: O
): Widener<S, ItemOf<O[number]>, AsyncItemOf<O[number]>> {
  return adapter(concatStage, sources);
}

/**
 * Starts with the items of another source.
 * @example
 * pipe([3], prependAll([1, 2]), toArray()); // => [1, 2, 3]
 */
export function prependAll<S extends AnySource = never, O extends AsyncSource = AsyncSource>(
  source: O,
): Widener<S, ItemOf<O>, AsyncItemOf<O>> {
  return adapter(prependAllStage, source);
}
