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
import { ArrayCursor } from '../protocol/array-cursor.js';
import { checkGlobal } from '../platform/globals.js';
import { generate, guard } from '../engine/stages.js';
import { folding } from '../operators/shared.js';

export const of = (items: unknown[]): Cursor => guard(new ArrayCursor(items));

export function range(start?: unknown, end?: unknown, stepOrOptions?: unknown): Cursor {
  if (end !== undefined || stepOrOptions !== undefined)
    return new RangeCursor(start, end, stepOrOptions);
  return new RangeCursor(
    typeof start === 'bigint' ? 0n : 0,
    start === undefined ? Infinity : start,
    undefined,
  );
}

export function count(options?: unknown): Cursor {
  const given = optionalObject('count: options', options);
  const isBig = typeof (given.start ?? given.increment) === 'bigint';
  const check = (name: string, value: unknown): number => {
    if (typeof value !== (isBig ? 'bigint' : 'number'))
      refuse(`count: ${name}`, isBig ? 'a bigint' : 'a number', value);
    return isBig || Number.isFinite(value)
      ? (value as number)
      : refuse(`count: ${name}`, 'finite', value, RangeError);
  };
  let position = (isBig ? 0n : 0) as number;
  const start = check('start', given.start ?? position);
  const increment = check('increment', given.increment ?? (isBig ? 1n : 1));
  return guard(generate(() => start + increment * position++));
}

export function repeat(item: unknown, times: unknown = Infinity): Cursor {
  if (typeof times === 'bigint' && times < 0)
    refuse('repeat: times', 'at least 0', times, RangeError);
  let left = typeof times === 'bigint' ? times : toCount('repeat: times', times);
  return guard(generate(() => (left-- > 0 ? item : DONE)));
}

/** `seeds` gives the seed again and again, sync or async; the callback replaces all but the first. */
export function iterate(seeds: Cursor, next: unknown): Cursor {
  const advance = checkFunction('iterate: next', next);
  return folding(
    seeds,
    (previous, _seed, index) => advance(previous, (index as number) - 1),
    [],
    (_seed, item) => item,
  );
}

export function entries(given: unknown): Cursor {
  const object = checkObject('entries: object', given);
  const keys = new ArrayCursor(Reflect.ownKeys(object));
  return guard(
    generate(() => {
      for (let key; (key = keys.read() as PropertyKey) !== DONE;) {
        if (Object.getOwnPropertyDescriptor(object, key)?.enumerable) return [key, object[key]];
      }
      return DONE;
    }),
  );
}

export function random(rng: unknown = Math.random): Cursor {
  const draw = checkFunction('random: rng', rng);
  return guard(generate(() => draw()));
}

/** The most that Web Crypto fills in one call. */
const RANDOM_QUOTA = 65_536;

export function randomBytes(options?: unknown): Cursor {
  const { bufferSize = 1024 } = optionalObject('randomBytes: options', options);
  const size = checkInteger('randomBytes: bufferSize', bufferSize);
  return guard(
    generate(() => {
      checkGlobal('randomBytes', 'crypto');
      const bytes = new Uint8Array(size);
      for (let from = 0; from < size; from += RANDOM_QUOTA)
        crypto.getRandomValues(bytes.subarray(from, from + RANDOM_QUOTA));
      return bytes;
    }),
  );
}
