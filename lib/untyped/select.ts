// @ts-nocheck
import { checkFunction, optionalFunction } from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { sameValueZero } from '../protocol/guards.js';
import { overlapping } from '../engine/stages.js';
import { stage } from './shared.js';
import { Kind, SKIP } from '../engine/constants.js';
import { calling, stepping } from './shared.js';

export const filter = (input: Cursor, predicate: unknown): Cursor =>
  stage(input, Kind.Filter, checkFunction('filter: predicate', predicate));

export const compact = (input: Cursor): Cursor =>
  overlapping(stepping(input, (item) => item ?? SKIP));

export function unique(input: Cursor, key?: unknown): Cursor {
  const seen = new Set<unknown>();
  return overlapping(
    calling(input, optionalFunction('unique: key', key), (item, itsKey) =>
      seen.size < seen.add(itsKey).size ? item : SKIP,
    ),
  );
}

export function dedupe(input: Cursor, key?: unknown): Cursor {
  let lastKey: unknown = SKIP;
  return overlapping(
    calling(input, optionalFunction('dedupe: key', key), (item, itsKey) => {
      if (sameValueZero(lastKey, itsKey)) return SKIP;
      lastKey = itsKey;
      return item;
    }),
  );
}
