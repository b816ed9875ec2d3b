import { checkChoice, checkObject, optionalObject, refuse } from './checks.js';
import { closingOnError } from './close.js';
import { type Closable, isDone } from './cursor.js';
import type { AnyFunction, Unchecked } from './guards.js';
import { callIteratorMethod, getMethod, Reader } from './reader.js';

type ZipMode = 'shortest' | 'longest' | 'strict';

/** The arguments of a static `zip` or `zipKeyed`, read in the standard's order, with the inputs open. */
export interface ZipPlan<Input> {
  inputs: Input[];
  mode: ZipMode;
  padding: unknown[];
  /** Turns one round of items into what is yielded. */
  shape?: (items: unknown[]) => unknown;
}

type Open<Input> = (source: Unchecked) => Input;

export const iteratorMethodOf = (subject: string, iterable: unknown): AnyFunction =>
  getMethod(checkObject(subject, iterable), Symbol.iterator) ??
  refuse(subject, 'iterable', iterable);

const openIterable = (subject: string, iterable: unknown): Reader =>
  new Reader(callIteratorMethod(iteratorMethodOf(subject, iterable), iterable));

function readOptions(method: string, iterables: unknown, given: unknown): [ZipMode, Unchecked?] {
  checkObject(`${method}: iterables`, iterables);
  const options = optionalObject(`${method}: options`, given);
  const mode = checkChoice(`${method}: mode`, options.mode, 'shortest', 'longest', 'strict');
  const padding = mode === 'longest' ? options.padding : undefined;
  return [mode, padding === undefined ? padding : checkObject(`${method}: padding`, padding)];
}

function readPadding(iterable: Unchecked, count: number): unknown[] {
  const reader = openIterable('zip: padding', iterable);
  const padding: unknown[] = [];
  while (padding.length < count) {
    const item = reader.read();
    if (isDone(item)) return padding;
    padding.push(item);
  }
  reader.close();
  return padding;
}

export function planZip<Input extends Closable>(
  open: Open<Input>,
  iterables: unknown,
  options: unknown,
): ZipPlan<Input> {
  const [mode, padding] = readOptions('zip', iterables, options);
  const outer = openIterable('zip: iterables', iterables);
  const inputs: Input[] = [];
  closingOnError(inputs, () => {
    for (let source = outer.read(); !isDone(source); source = outer.read()) {
      try {
        inputs.push(open(checkObject('zip: each input', source)));
      } catch (error) {
        (inputs as Closable[]).unshift(outer); // closed after the inputs
        throw error;
      }
    }
  });
  return {
    inputs,
    mode,
    padding: padding ? closingOnError(inputs, () => readPadding(padding, inputs.length)) : [],
  };
}

export function planZipKeyed<Input extends Closable>(
  open: Open<Input>,
  iterables: unknown,
  options: unknown,
): ZipPlan<Input> {
  const [mode, padding] = readOptions('zipKeyed', iterables, options);
  const inputs: Input[] = [];
  const keys: PropertyKey[] = [];
  const shape = (items: unknown[]): unknown => {
    const record = Object.create(null) as Record<PropertyKey, unknown>;
    keys.forEach((key, position) => {
      record[key] = items[position];
    });
    return record;
  };
  return closingOnError(inputs, () => {
    for (const key of Reflect.ownKeys(iterables as object)) {
      const source = Object.getOwnPropertyDescriptor(iterables, key)?.enumerable
        ? (iterables as Unchecked)[key]
        : undefined;
      if (source !== undefined) {
        inputs.push(open(checkObject('zipKeyed: each input', source)));
        keys.push(key);
      }
    }
    return { inputs, mode, padding: keys.map((key) => padding?.[key]), shape };
  });
}

export function refuseUnequalLengths(): never {
  throw new TypeError('zip: strict inputs must be equally long');
}
