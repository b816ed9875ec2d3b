import { ArrayCursor } from '../protocol/array-cursor.js';
import {
  checkFunction,
  checkInteger,
  checkObject,
  optionalObject,
  refuse,
  toCount,
} from '../protocol/checks.js';
import { type Cursor, DONE } from '../protocol/cursor.js';
import { observePromise } from '../protocol/promises.js';
import { RangeCursor } from '../protocol/range.js';
import { checkGlobal } from '../platform/globals.js';
import { SKIP } from '../engine/constants.js';
import { type Callback, folding, generate, guard, stepping } from '../engine/stages.js';
import type { ByMode, Chain, Given, Mode } from '../faces/method-types.js';
import { inputOf } from '../faces/method.js';
import { repeatable } from '../faces/pipeline.js';
import { Sources, startChain } from '../faces/static.js';
import type { Awaitable, RangeStep } from '../types.js';

/** The own entries of `O`. A numeric key comes as a string. */
export type EntryOf<O> = { [K in keyof O]-?: [K extends number ? `${K}` : K, O[K]] }[keyof O];

const ofSource = <T>(items: T[]): Cursor<T> => guard(new ArrayCursor(items));

function rangeSource(start?: unknown, end?: unknown, stepOrOptions?: unknown): Cursor {
  if (end !== undefined || stepOrOptions !== undefined)
    return new RangeCursor(start, end, stepOrOptions);
  return new RangeCursor(
    typeof start === 'bigint' ? 0n : 0,
    start === undefined ? Infinity : start,
  );
}

/** The arithmetic reads the same for numbers and bigints, so both are typed as numbers. */
function countSource(options?: unknown): Cursor {
  const given = optionalObject('count: options', options);
  const type = typeof (given.start ?? given.increment) === 'bigint' ? 'bigint' : 'number';
  const convert = (type === 'bigint' ? BigInt : Number) as (value: number) => number;
  const check = (name: string, value: unknown): number => {
    if (typeof value !== type) refuse(`count: ${name}`, `a ${type}`, value);
    if (type === 'number' && !Number.isFinite(value))
      refuse(`count: ${name}`, 'finite', value, RangeError);
    return value as number;
  };
  const start = check('start', given.start ?? convert(0));
  const increment = check('increment', given.increment ?? convert(1));
  let position = convert(0);
  return guard(generate(() => start + increment * position++));
}

function repeatSource<T>(item: T, times: number | bigint = Infinity): Cursor<T> {
  if (typeof times === 'bigint' && times < 0)
    refuse('repeat: times', 'at least 0', times, RangeError);
  let left = typeof times === 'bigint' ? times : toCount('repeat: times', times);
  return guard(generate(() => (left-- > 0 ? item : DONE)));
}

/** `seeds` gives the seed again and again, sync or async; the callback replaces all but the first. */
function iterateSource<T>(seeds: Cursor, next: Callback<T, T>): Cursor<T> {
  checkFunction('iterate: next', next);
  const advance = (previous: T, _seed: unknown, index: number): Awaitable<T> =>
    next(previous, index - 1);
  return folding(seeds, advance, [], (_seed, item) => item);
}

function entriesSource<O extends object>(given: O): Cursor<EntryOf<O>> {
  const object = checkObject('entries: object', given);
  // Each key is looked at when its turn comes, as `Object.entries` does.
  return stepping(new ArrayCursor(Reflect.ownKeys(object)), (key) =>
    Object.getOwnPropertyDescriptor(object, key)?.enumerable
      ? ([key, object[key]] as EntryOf<O>)
      : SKIP,
  );
}

function randomSource<T = number>(rng?: () => T): Cursor<T>;
function randomSource(rng = Math.random): Cursor {
  checkFunction('random: rng', rng);
  return guard(generate(() => rng()));
}

/** The most that Web Crypto fills in one call. */
const RANDOM_QUOTA = 65_536;

function randomBytesSource(options?: { bufferSize?: number }): Cursor<Uint8Array> {
  const { bufferSize = 1024 } = optionalObject('randomBytes: options', options);
  checkInteger('randomBytes: bufferSize', bufferSize);
  const fillBuffer = (): Uint8Array => {
    checkGlobal('randomBytes', 'crypto');
    const bytes = new Uint8Array(bufferSize);
    for (let from = 0; from < bufferSize; from += RANDOM_QUOTA) {
      crypto.getRandomValues(bytes.subarray(from, from + RANDOM_QUOTA));
    }
    return bytes;
  };
  return guard(generate(fillBuffer));
}

export class GeneratedSources<M extends Mode> extends Sources<M> {
  /**
   * Yields no items.
   * @example
   * iter.empty().toArray(); // => []
   */
  empty<T = never>(): Chain<M, T> {
    return startChain(this, ofSource([]));
  }

  /**
   * Yields its arguments.
   * @example
   * iter.of(1, 2).toArray(); // => [1, 2]
   */
  of<T>(...values: T[]): Chain<M, ByMode<M, T, Awaited<T>>> {
    return startChain(this, ofSource(values));
  }

  /**
   * Yields `start + i * step` for i from 0, up to `end`, which is left out unless `inclusive`.
   * Descends if `end < start`. One argument is the end; with none it is endless. A step that points
   * away gives nothing.
   * If `end` may be below `start` and should then give nothing, pass both and a step of 1.
   * @throws `TypeError` or `RangeError` for mixed numbers and bigints, `NaN`, an infinite start, or
   * a zero or infinite step.
   * @example
   * iter.range(0, 10, 4).toArray(); // => [0, 4, 8]
   */
  range(end?: number): Chain<M, number>;
  range(end: bigint): Chain<M, bigint>;
  range(start: number, end: number, step?: RangeStep<number>): Chain<M, number>;
  range(start: bigint, end: bigint | number, step?: RangeStep<bigint>): Chain<M, bigint>;
  range(start?: unknown, end?: unknown, step?: unknown): unknown {
    return startChain(this, rangeSource(start, end, step));
  }

  /**
   * Counts without end, from `start` (0) by `increment` (1).
   * @throws `TypeError` or `RangeError` unless both are finite numbers, or both bigints.
   * @example
   * iter.count({ start: 5 }).take(2).toArray(); // => [5, 6]
   */
  count(options?: { start?: number; increment?: number }): Chain<M, number>;
  count(options: { start?: bigint; increment?: bigint }): Chain<M, bigint>;
  count(options?: unknown): unknown {
    return startChain(this, countSource(options));
  }

  /**
   * Yields one value `times` times, by default without end.
   * @throws `RangeError` if `times` is negative or `NaN`.
   * @example
   * iter.repeat('a', 2).toArray(); // => ['a', 'a']
   */
  repeat<T>(value: T, times?: number | bigint): Chain<M, ByMode<M, T, Awaited<T>>> {
    if (this.mode === 'async') observePromise(value);
    return startChain(this, repeatSource(value, times));
  }

  /**
   * Yields `seed`, `next(seed)`, `next(next(seed))`, without end.
   * @throws `TypeError` if `next` is not a function.
   * @example
   * iter.iterate(3, (n) => n * 2).take(2).toArray(); // => [3, 6]
   */
  iterate<T>(seed: T, next: (value: T, index: number) => Given<M, T>): Chain<M, T> {
    return startChain(this, iterateSource(inputOf(this.repeat(seed)), next as Callback<T, T>));
  }

  /**
   * Yields an object's own enumerable entries, symbols included.
   * @throws `TypeError` if `object` is not an object.
   * @example
   * iter.entries({ a: 1 }).toArray(); // => [['a', 1]]
   */
  entries<O extends object>(object: O): Chain<M, EntryOf<O>> {
    return startChain(this, entriesSource(object));
  }

  /**
   * Yields the results of `rng`, by default `Math.random`, without end.
   * @throws `TypeError` if `rng` is not a function.
   * @example
   * iter.random(() => 0.5).take(2).toArray(); // => [0.5, 0.5]
   */
  random(rng?: () => Given<M, number>): Chain<M, number> {
    return startChain(this, randomSource(rng));
  }

  /**
   * Yields fresh chunks of `bufferSize` (1024) bytes from Web Crypto, without end.
   * @throws `TypeError` or `RangeError` unless `bufferSize` is an integer from 1 up.
   * @example
   * iter.randomBytes({ bufferSize: 8 }).take(2).map((bytes) => bytes.length).toArray();
   * // => [8, 8]
   */
  randomBytes(options?: { bufferSize?: number }): Chain<M, Uint8Array> {
    return startChain(this, randomBytesSource(options));
  }

  /**
   * The same as `of`, for one value.
   * @example
   * HIterator.single(1).toArray(); // => [1]
   */
  single<T>(value: T): Chain<M, ByMode<M, T, Awaited<T>>> {
    return this.of(value);
  }
}

/**
 * Yields no items.
 * @example
 * pipe(empty(), toArray()); // => []
 */
export function empty<T = never>(): Iterable<T, undefined> {
  return repeatable(() => ofSource([]));
}

/**
 * Yields its arguments.
 * @example
 * pipe(of(1, 2), toArray()); // => [1, 2]
 */
export function of<T>(...values: T[]): Iterable<T, undefined> {
  return repeatable(() => ofSource(values));
}

/**
 * Yields `start + i * step` for i from 0, up to `end`.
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
  return repeatable(() => rangeSource(start, end, step));
}

/**
 * Yields one value `times` times, by default without end.
 * @example
 * pipe(repeat('a', 2), toArray()); // => ['a', 'a']
 */
export function repeat<T>(value: T, times?: number | bigint): Iterable<T, undefined> {
  return repeatable(() => repeatSource(value, times));
}

/**
 * Yields `seed`, `next(seed)`, `next(next(seed))`, without end.
 * @example
 * pipe(iterate(3, (n) => n * 2), take(2), toArray()); // => [3, 6]
 */
export function iterate<T>(seed: T, next: (value: T, index: number) => T): Iterable<T, undefined> {
  return repeatable(() => iterateSource(repeatSource(seed), next));
}

/**
 * Yields an object's own enumerable entries, symbols included.
 * @example
 * pipe(entries({ a: 1 }), toArray()); // => [['a', 1]]
 */
export function entries<O extends object>(object: O): Iterable<EntryOf<O>, undefined> {
  return repeatable(() => entriesSource(object));
}

/**
 * Yields the results of `rng`, by default `Math.random`, without end.
 * @example
 * pipe(random(() => 0.5), take(2), toArray()); // => [0.5, 0.5]
 */
export function random(rng?: () => number): Iterable<number, undefined> {
  return repeatable(() => randomSource(rng));
}

/**
 * Yields fresh chunks of `bufferSize` (1024) bytes from Web Crypto, without end.
 * @example
 * pipe(randomBytes({ bufferSize: 8 }), take(2), map((bytes) => bytes.length), toArray());
 * // => [8, 8]
 */
export function randomBytes(options?: { bufferSize?: number }): Iterable<Uint8Array, undefined> {
  return repeatable(() => randomBytesSource(options));
}
