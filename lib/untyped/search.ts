// @ts-nocheck
import { checkBound, checkFunction, optionalFunction, toOffset } from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { sameValueZero } from '../protocol/guards.js';
import { guard } from '../engine/stages.js';
import { stage } from './shared.js';
import { Kind, SKIP } from '../engine/constants.js';
import { calling, stepping } from './shared.js';
import { holdingLast } from './slice.js';

export const find = (input: Cursor, predicate: unknown): Cursor =>
  stage(input, Kind.Filter, checkFunction('find: predicate', predicate));

export const findIndex = (input: Cursor, predicate: unknown): Cursor =>
  calling(
    input,
    checkFunction('findIndex: predicate', predicate),
    (_item, holds, self) => (holds ? self.index - 1 : SKIP),
    () => -1,
  );

export const some = (input: Cursor, predicate: unknown): Cursor =>
  calling(
    input,
    checkFunction('some: predicate', predicate),
    (_item, holds) => (holds ? true : SKIP),
    () => false,
  );

export const every = (input: Cursor, predicate: unknown): Cursor =>
  calling(
    input,
    checkFunction('every: predicate', predicate),
    (_item, holds) => (holds ? SKIP : false),
    () => true,
  );

export function includes(input: Cursor, target: unknown, skip: unknown = 0): Cursor {
  const skipped = checkBound('includes: skip', skip, 0);
  return stepping(
    input,
    (item, _result, self) => (self.index > skipped && sameValueZero(item, target) ? true : SKIP),
    () => false,
  );
}

export const first = (input: Cursor): Cursor => guard(input);

export function at(input: Cursor, index: unknown): Cursor {
  const position = toOffset('at: index', index);
  return position < 0
    ? holdingLast(
        input,
        -position,
        () => SKIP,
        (held) => (held.length === -position ? held.peek() : SKIP),
      )
    : stepping(input, (item, _result, self) => (self.index > position ? item : SKIP));
}

export const last = (input: Cursor): Cursor => at(input, -1);

export function testUnique(input: Cursor, key?: unknown): Cursor {
  const seen = new Set<unknown>();
  return calling(
    input,
    optionalFunction('testUnique: key', key),
    (_item, itsKey) => (seen.size < seen.add(itsKey).size ? SKIP : false),
    () => true,
  );
}
