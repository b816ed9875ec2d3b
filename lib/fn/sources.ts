import { iteratorOver } from '../engine/handle.js';
import { ASYNC_EMPTY, EMPTY } from '../engine/stages.js';
import { isAsyncSource, isLive } from '../engine/open.js';
import { checkFunction } from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { isObject } from '../protocol/guards.js';
import * as sources from '../sources/index.js';
import { open, repeatable } from '../faces/curried.js';
import type {
  AsyncItemsOf,
  AsyncSource,
  EntryOf,
  ItemsOf,
  RangeStep,
  ZipLongestOptions,
  ZipOptions,
} from '../types.js';

/**
 * Makes an iterable that calls a generator function, sync or async, anew for each reader.
 * @throws `TypeError` if `generate` is not a function that gives an iterator.
 * @example
 * const digits = reusable(function* () {
 *   yield* [1, 2];
 * });
 * [...digits, ...digits]; // => [1, 2, 1, 2]
 */
export function reusable<T>(
  generate: () => Iterator<T, unknown, undefined>,
): Iterable<T, undefined>;
export function reusable<T>(
  generate: () => AsyncIterator<T, unknown, undefined>,
): AsyncIterable<T, undefined>;
export function reusable(generate: unknown): unknown {
  return repeatable(() => open(checkFunction('reusable: generate', generate)));
}

/**
 * Gives no items.
 * @example
 * pipe(empty(), toArray()); // => []
 */
export function empty<T = never>(): Iterable<T, undefined> {
  return repeatable(() => sources.of([]));
}

/**
 * Gives its arguments.
 * @example
 * pipe(of(1, 2), toArray()); // => [1, 2]
 */
export function of<T>(...values: T[]): Iterable<T, undefined> {
  return repeatable(() => sources.of(values));
}

/**
 * Gives `start + i * step` for i from 0, up to `end`, which is left out unless `inclusive`.
 * Descends if `end < start`. One argument is the end; with none it is endless. A step that points
 * away gives nothing.
 * @throws `TypeError` or `RangeError` for mixed numbers and bigints, `NaN`, an infinite start, or a
 * zero or infinite step.
 * @example
 * pipe(range(0, 10, 4), toArray()); // => [0, 4, 8]
 */
export function range(end?: number): Iterable<number, undefined>;
export function range(end: bigint): Iterable<bigint, undefined>;
export function range(
  start: number,
  end: number,
  step?: RangeStep<number>,
): Iterable<number, undefined>;
export function range(
  start: bigint,
  end: bigint | number,
  step?: RangeStep<bigint>,
): Iterable<bigint, undefined>;
export function range(start?: unknown, end?: unknown, step?: unknown): unknown {
  return repeatable(() => sources.range(start, end, step));
}

/**
 * Gives one value `times` times, by default without end.
 * @throws `RangeError` if `times` is negative or `NaN`.
 * @example
 * pipe(repeat('a', 2), toArray()); // => ['a', 'a']
 */
export function repeat<T>(value: T, times?: number | bigint): Iterable<T, undefined> {
  return repeatable(() => sources.repeat(value, times));
}

/**
 * Gives `seed`, `next(seed)`, `next(next(seed))`, without end.
 * @throws `TypeError` if `next` is not a function.
 * @example
 * pipe(iterate(3, (n) => n * 2), take(2), toArray()); // => [3, 6]
 */
export function iterate<T>(seed: T, next: (value: T, index: number) => T): Iterable<T, undefined> {
  return repeatable(() => sources.iterate(sources.repeat(seed), next));
}

/**
 * Gives an object's own enumerable entries, symbols included.
 * @throws `TypeError` if `object` is not an object.
 * @example
 * pipe(entries({ a: 1 }), toArray()); // => [['a', 1]]
 */
export function entries<O extends object>(object: O): Iterable<EntryOf<O>, undefined> {
  return repeatable(() => sources.entries(object));
}

/**
 * Gives the results of `rng`, by default `Math.random`, without end.
 * @throws `TypeError` if `rng` is not a function.
 * @example
 * pipe(random(() => 0.5), take(2), toArray()); // => [0.5, 0.5]
 */
export function random(rng?: () => number): Iterable<number, undefined> {
  return repeatable(() => sources.random(rng));
}

/**
 * Gives fresh chunks of `bufferSize` (1024) bytes from Web Crypto, without end.
 * @throws `TypeError` or `RangeError` unless `bufferSize` is an integer from 1 up.
 * @example
 * pipe(randomBytes({ bufferSize: 8 }), take(2), map((bytes) => bytes.length), toArray());
 * // => [8, 8]
 */
export function randomBytes(options?: { bufferSize?: number }): Iterable<Uint8Array, undefined> {
  return repeatable(() => sources.randomBytes(options));
}

/**
 * Gives objects, with no prototype, of one item from each input, as the standard's
 * `Iterator.zipKeyed`.
 * @throws `TypeError` for a bad input or option, or, at the pull, for unequal lengths in strict
 * mode.
 * @example
 * pipe(zipKeyed({ id: [1], name: ['a'] }), toArray()); // => [{ id: 1, name: 'a' }]
 */
export function zipKeyed<
  O extends { [K in keyof O]: object & (Iterable<unknown> | Iterator<unknown>) },
>(iterables: O, options?: ZipOptions): Iterable<ItemsOf<O>, undefined>;
export function zipKeyed<
  O extends { [K in keyof O]: object & (Iterable<unknown> | Iterator<unknown>) },
  P = never,
>(
  iterables: O,
  options: ZipLongestOptions<{ [K in keyof O]?: P }>,
): Iterable<ItemsOf<O, P | undefined>, undefined>;
export function zipKeyed<O extends { [K in keyof O]: object & AsyncSource }>(
  iterables: O,
  options?: ZipOptions,
): AsyncIterable<AsyncItemsOf<O>, undefined>;
export function zipKeyed<O extends { [K in keyof O]: object & AsyncSource }, P = never>(
  iterables: O,
  options: ZipLongestOptions<{ [K in keyof O]?: P }>,
): AsyncIterable<AsyncItemsOf<O, P | undefined>, undefined>;
export function zipKeyed(iterables: unknown, options?: unknown): unknown {
  const inputs: unknown[] = isObject(iterables)
    ? Reflect.ownKeys(iterables).map((key) => iterables[key])
    : [];
  const zip = (): Cursor =>
    sources.zipKeyed(inputs.some(isAsyncSource) ? ASYNC_EMPTY : EMPTY, iterables, options);
  return inputs.some(isLive) ? iteratorOver(zip()) : repeatable(zip);
}
