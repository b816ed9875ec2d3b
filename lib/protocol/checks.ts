import { type AnyFunction, isFunction, isObject, type Unchecked } from './guards.js';

/** Shows a value without running any of its code. */
export function describe(value: unknown): string {
  if (isObject(value)) return isFunction(value) ? 'a function' : 'an object';
  if (typeof value === 'string') return `"${value.slice(0, 40)}"`;
  return String(value) + (typeof value === 'bigint' ? 'n' : '');
}

/** What an error is about: a method's argument, as in `'take: limit'`, or one of its items or calls. */
export type Subject = string | { name: string; index: number };

/** The subject `name`, for the item or call at `index`. */
export const itemAt = (name: string, index: number): Subject => ({ name, index });

export const messageAbout = (subject: Subject, complaint: string): string =>
  typeof subject === 'string'
    ? `${subject} ${complaint}`
    : `${subject.name} ${complaint} (at index ${subject.index})`;

export function refuse(
  subject: Subject,
  expected: string,
  value: unknown,
  Kind: new (message: string) => Error = TypeError,
): never {
  throw new Kind(messageAbout(subject, `must be ${expected}, got ${describe(value)}`));
}

/** A JavaScript caller may pass anything, whatever the types say. A check keeps the type that it is given. */
type Checked<Given, Expected> = unknown extends Given ? Expected : NonNullable<Given>;

export const checkFunction = <F>(subject: string, value: F): Checked<F, AnyFunction> =>
  isFunction(value) ? value : refuse(subject, 'a function', value);

export const optionalFunction = <F>(
  subject: string,
  value: F,
): Checked<F, AnyFunction> | undefined =>
  value === undefined ? undefined : checkFunction<F>(subject, value);

export const checkObject = (subject: Subject, value: unknown): Unchecked =>
  isObject(value) ? value : refuse(subject, 'an object', value);

const NO_OPTIONS: unknown = /* @__PURE__ */ Object.create(null);

export const optionalObject = <O>(subject: string, value: O): Partial<Checked<O, Unchecked>> =>
  (value === undefined ? NO_OPTIONS : checkObject(subject, value)) as Checked<O, Unchecked>;

/** Converts as the standard's `take` does, but lets a negative number through. */
export function toOffset(subject: string, value: unknown): number {
  if (typeof value === 'bigint' || typeof value === 'symbol') refuse(subject, 'a number', value);
  const offset = Math.trunc(value as number);
  if (offset !== offset) refuse(subject, 'a number', value, RangeError);
  const size = Math.abs(offset);
  if (size >= 2 ** 53 && size < Infinity)
    refuse(subject, 'a safe integer or Infinity', value, RangeError);
  return offset;
}

/** Converts as the standard's `take` does. */
export function toCount(subject: string, value: unknown): number {
  const count = toOffset(subject, value);
  return count < 0 ? refuse(subject, 'at least 0', value, RangeError) : count;
}

/** Checks as the standard's `chunks` does, with no conversion. */
export function checkInteger(subject: string, value: unknown, min = 1, max = 2 ** 32 - 1): number {
  if (!Number.isInteger(value)) refuse(subject, 'an integer', value);
  if ((value as number) < min) refuse(subject, `at least ${min}`, value, RangeError);
  if ((value as number) > max)
    refuse(subject, max < 2 ** 32 ? `from ${min} to ${max}` : 'a safe integer', value, RangeError);
  return value as number;
}

/** An integer from `min` up, or Infinity. */
export function checkBound(subject: string, value: unknown, min: number): number {
  if (value === -Infinity) toCount(subject, value); // refuses it as out of range, not as of the wrong type
  return value === Infinity ? value : checkInteger(subject, value, min, 2 ** 53 - 1);
}

/** The first choice is the default. */
export function checkChoice<C extends string>(subject: string, value: unknown, ...choices: C[]): C {
  if (value === undefined) return choices[0];
  return choices.includes(value as C) ? (value as C) : refuse(subject, choices.join(' or '), value);
}

export const allowsPartialWindow = (undersized: unknown): boolean =>
  checkChoice('windows: undersized', undersized, 'only-full', 'allow-partial') !== 'only-full';

/** Converts as a template literal does, which refuses a symbol. */
export const toText = (subject: string, value: unknown): string =>
  typeof value === 'symbol' ? refuse(subject, 'printable', value) : `${value as string}`;

export function refuseReentry(): never {
  throw new TypeError('The iterator is already running');
}

export function refuseEmptyReduce(): never {
  throw new TypeError('reduce: an empty iterator needs a seed');
}

export const checkBoolean = (subject: string, value: unknown): boolean =>
  typeof value === 'boolean' ? value : refuse(subject, 'a boolean', value);
