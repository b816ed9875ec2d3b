import { checkFunction, toCount } from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { SKIP } from '../engine/signals.js';
import type { Callback } from '../engine/stage.js';
import { type Compare, comparator, defaultOrder, type Ranked, stably } from './compare.js';
import { Heap } from './heap.js';
import { calling, stepping } from './shared.js';

const enum Direction {
  Least = -1,
  Greatest = 1,
}

/** Of equal keys the first stays. In the default order `NaN` beats everything and is never beaten. */
const beats = (order: Compare, direction: Direction, key: unknown, bestKey: unknown): boolean =>
  bestKey === SKIP ||
  order(key, bestKey) * direction > 0 ||
  (key !== key && bestKey === bestKey && order === defaultOrder);

function extreme(input: Cursor, direction: Direction, order: Compare, key?: Callback): Cursor {
  let best: unknown = SKIP;
  let bestKey: unknown = SKIP;
  return calling(
    input,
    key,
    (item, itsKey) => {
      if (beats(order, direction, itsKey, bestKey)) {
        best = item;
        bestKey = itsKey;
      }
      return SKIP;
    },
    () => best,
  );
}

export const min = (input: Cursor, compare?: unknown): Cursor =>
  extreme(input, Direction.Least, comparator('min', compare));

export const max = (input: Cursor, compare?: unknown): Cursor =>
  extreme(input, Direction.Greatest, comparator('max', compare));

export const minBy = (input: Cursor, key: unknown): Cursor =>
  extreme(input, Direction.Least, defaultOrder, checkFunction('minBy: key', key));

export const maxBy = (input: Cursor, key: unknown): Cursor =>
  extreme(input, Direction.Greatest, defaultOrder, checkFunction('maxBy: key', key));

export function minmax(input: Cursor, compare?: unknown): Cursor {
  const order = comparator('minmax', compare);
  const found: { min: unknown; max: unknown } = { min: SKIP, max: SKIP };
  return stepping(
    input,
    (item) => {
      if (beats(order, Direction.Least, item, found.min)) found.min = item;
      if (beats(order, Direction.Greatest, item, found.max)) found.max = item;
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
  leading(input, toCount('smallest: count', count), comparator('smallest', compare));

export function largest(input: Cursor, count: unknown, compare?: unknown): Cursor {
  const kept = toCount('largest: count', count);
  const order = comparator('largest', compare);
  return leading(input, kept, (a, b) => order(b, a));
}
