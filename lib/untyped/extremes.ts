// @ts-nocheck
import { checkFunction, toCount } from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { isSkip, SKIP } from '../engine/constants.js';
import type { Callback } from '../engine/stage.js';
import {
  ASCENDING,
  ascending,
  type Compare,
  DESCENDING,
  descending,
  type Ranked,
  stably,
} from '../operators/support/compare.js';
import { Heap } from '../operators/support/heap.js';
import { calling, stepping } from './shared.js';

/** Whether `key` comes before `bestKey`. In the default order `NaN` beats everything, and stays. */
function beats(order: Compare, key: unknown, bestKey: unknown): boolean {
  if (isSkip(bestKey)) return true;
  const meetsNaN =
    (key !== key || bestKey !== bestKey) && (order === ASCENDING || order === DESCENDING);
  return meetsNaN ? bestKey === bestKey : order(key, bestKey) < 0;
}

function extreme(input: Cursor, order: Compare, key?: Callback): Cursor {
  let best: unknown = SKIP;
  let bestKey: unknown = SKIP;
  return calling(
    input,
    key,
    (item, itsKey) => {
      if (beats(order, itsKey, bestKey)) {
        best = item;
        bestKey = itsKey;
      }
      return SKIP;
    },
    () => best,
  );
}

export const min = (input: Cursor, compare?: unknown): Cursor =>
  extreme(input, ascending('min', compare));

export const max = (input: Cursor, compare?: unknown): Cursor =>
  extreme(input, descending('max', compare));

export const minBy = (input: Cursor, key: unknown): Cursor =>
  extreme(input, ASCENDING, checkFunction('minBy: key', key));

export const maxBy = (input: Cursor, key: unknown): Cursor =>
  extreme(input, DESCENDING, checkFunction('maxBy: key', key));

export function minmax(input: Cursor, compare?: unknown): Cursor {
  const [up, down] = [ascending('minmax', compare), descending('minmax', compare)];
  const found: { min: unknown; max: unknown } = { min: SKIP, max: SKIP };
  return stepping(
    input,
    (item) => {
      if (beats(up, item, found.min)) found.min = item;
      if (beats(down, item, found.max)) found.max = item;
      return SKIP;
    },
    () => (found.min === SKIP ? SKIP : found),
  );
}

/** The first `count` items in `order`. The heap has the last of them on top, ready to be replaced. */
function leading(input: Cursor, count: number, order: Compare): Cursor {
  const ranking = stably(order);
  const heap = new Heap<Ranked>((a, b) => ranking(a, b) > 0);
  const { entries } = heap;
  return stepping(
    input,
    (item, _result, { index: rank }) => {
      if (entries.length < count) heap.push({ item, rank });
      else if (count > 0 && order(item, entries[0].item) < 0) heap.replaceTop({ item, rank });
      return SKIP;
    },
    () => entries.sort(ranking).map(({ item }) => item),
  );
}

export const smallest = (input: Cursor, count: unknown, compare?: unknown): Cursor =>
  leading(input, toCount('smallest: count', count), ascending('smallest', compare));

export const largest = (input: Cursor, count: unknown, compare?: unknown): Cursor =>
  leading(input, toCount('largest: count', count), descending('largest', compare));
