// @ts-nocheck
import { checkFunction } from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { ascending, ASCENDING } from '../operators/support/compare.js';
import { calling, rearranging } from './shared.js';

export const reverse = (input: Cursor): Cursor => rearranging(input, (items) => items.reverse());

export function sorted(input: Cursor, compare?: unknown): Cursor {
  const order = ascending('sorted', compare);
  return rearranging(input, (items) => items.sort(order));
}

export function sortedBy(input: Cursor, key: unknown): Cursor {
  type Keyed = [key: unknown, item: unknown];
  const keyed = calling(input, checkFunction('sortedBy: key', key), (item, itsKey): Keyed => [
    itsKey,
    item,
  ]);
  return rearranging(keyed, (pairs) =>
    (pairs as Keyed[]).sort((a, b) => ASCENDING(a[0], b[0])).map((pair) => pair[1]),
  );
}
