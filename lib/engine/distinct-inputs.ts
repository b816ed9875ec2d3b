import { AsyncReader } from '../protocol/async-reader.js';
import type { Cursor } from '../protocol/cursor.js';
import { Reader } from '../protocol/reader.js';
import { Kind } from './constants.js';
import { Stage } from './stage.js';
import { ASYNC_EMPTY, EMPTY } from './stages.js';

const isPlaceholder = (cursor: Cursor): boolean => cursor === EMPTY || cursor === ASYNC_EMPTY;

/** Climbs the stages that read all of their input. `it.take(1)` and the rest of `it` are two inputs. */
function originOf(input: Cursor): [origin: object, reading?: Stage] {
  let reading: Stage | undefined;
  let cursor = input;
  while (
    cursor instanceof Stage &&
    cursor.kind <= Kind.Filter &&
    cursor.input &&
    !isPlaceholder(cursor.input)
  ) {
    reading = cursor;
    cursor = cursor.input;
  }
  const isForeign = cursor instanceof Reader || cursor instanceof AsyncReader;
  return isForeign ? [(cursor as Reader).iterator, reading] : [cursor];
}

function isAnyRepeated(inputs: Cursor[]): boolean {
  const origins = inputs.map((input) => originOf(input)[0]).filter((origin) => origin !== EMPTY);
  return new Set(origins).size < origins.length;
}

/** Leaves each iterator to the first input that reads it, so that it is closed only once. */
function unlinkRepeats(inputs: Cursor[]): void {
  const readers = new Map<object, Stage | undefined>();
  for (const [origin, reading] of inputs.map(originOf)) {
    if (!readers.has(origin)) readers.set(origin, reading);
    else if (reading && reading !== readers.get(origin)) reading.input = undefined;
  }
}

/** For an operator that needs all the items of each input, which one iterator cannot give twice. A refusal leaves the inputs fit only to be closed. */
export function refuseRepeatedInputs(method: string, inputs: Cursor[]): void {
  if (!isAnyRepeated(inputs)) return;
  unlinkRepeats(inputs);
  throw new TypeError(
    `${method}: two inputs are the same iterator, which can be read only once; use toArray() or tee() first`,
  );
}
