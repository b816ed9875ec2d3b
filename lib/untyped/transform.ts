// @ts-nocheck
import { checkFunction, refuse } from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { overlapping } from '../engine/stages.js';
import { stage } from './shared.js';
import { Kind, SKIP } from '../engine/constants.js';
import { calling, folding, stepping } from './shared.js';

export const map = (input: Cursor, mapper: unknown): Cursor =>
  stage(input, Kind.Map, checkFunction('map: mapper', mapper));

export const filterMap = (input: Cursor, mapper: unknown): Cursor =>
  overlapping(
    calling(input, checkFunction('filterMap: mapper', mapper), (_item, result) => result ?? SKIP),
  );

export const scan = (input: Cursor, reducer: unknown, seed: unknown[]): Cursor =>
  folding(input, checkFunction('scan: reducer', reducer), seed, (_item, total) => total);

export function enumerate(input: Cursor, start: unknown = 0): Cursor {
  if (!Number.isInteger(start)) refuse('enumerate: start', 'an integer', start);
  let index = start as number;
  return overlapping(stepping(input, (item) => [index++, item]));
}

export const tap = (input: Cursor, callback: unknown): Cursor =>
  overlapping(calling(input, checkFunction('tap: callback', callback), (item) => item));
