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
import { RangeCursor } from '../protocol/range.js';
import { checkGlobal } from '../platform/globals.js';
import { SKIP } from '../engine/constants.js';
import { type Callback, folding, generate, guard, stepping } from '../engine/stages.js';
import type { Awaitable, EntryOf } from '../types.js';

export const of = <T>(items: T[]): Cursor<T> => guard(new ArrayCursor(items));

export function range(start?: unknown, end?: unknown, stepOrOptions?: unknown): Cursor {
  if (end !== undefined || stepOrOptions !== undefined)
    return new RangeCursor(start, end, stepOrOptions);
  return new RangeCursor(
    typeof start === 'bigint' ? 0n : 0,
    start === undefined ? Infinity : start,
  );
}

/** The arithmetic reads the same for numbers and bigints, so both are typed as numbers. */
export function count(options?: unknown): Cursor {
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

export function repeat<T>(item: T, times: number | bigint = Infinity): Cursor<T> {
  if (typeof times === 'bigint' && times < 0)
    refuse('repeat: times', 'at least 0', times, RangeError);
  let left = typeof times === 'bigint' ? times : toCount('repeat: times', times);
  return guard(generate(() => (left-- > 0 ? item : DONE)));
}

/** `seeds` gives the seed again and again, sync or async; the callback replaces all but the first. */
export function iterate<T>(seeds: Cursor, next: Callback<T, T>): Cursor<T> {
  checkFunction('iterate: next', next);
  const advance = (previous: T, _seed: unknown, index: number): Awaitable<T> =>
    next(previous, index - 1);
  return folding(seeds, advance, [], (_seed, item) => item);
}

export function entries<O extends object>(given: O): Cursor<EntryOf<O>> {
  const object = checkObject('entries: object', given);
  // Each key is looked at when its turn comes, as `Object.entries` does.
  return stepping(new ArrayCursor(Reflect.ownKeys(object)), (key) =>
    Object.getOwnPropertyDescriptor(object, key)?.enumerable
      ? ([key, object[key]] as EntryOf<O>)
      : SKIP,
  );
}

export function random<T = number>(rng?: () => T): Cursor<T>;
export function random(rng = Math.random): Cursor {
  checkFunction('random: rng', rng);
  return guard(generate(() => rng()));
}

/** The most that Web Crypto fills in one call. */
const RANDOM_QUOTA = 65_536;

export function randomBytes(options?: { bufferSize?: number }): Cursor<Uint8Array> {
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
