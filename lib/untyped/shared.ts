// @ts-nocheck
import { AsyncStage } from '../engine/async/stage.js';
import { Stage } from '../engine/stage.js';
import { isAsync } from '../protocol/cursor.js';
import { pushItem } from '../protocol/arrays.js';
import type { Cursor } from '../protocol/cursor.js';
import { ArrayCursor } from '../protocol/array-cursor.js';
import { lazily } from '../engine/stages.js';
export const stage = (input, ...rest) => new (isAsync(input) ? AsyncStage : Stage)(input, ...rest);
import { Kind, SKIP } from '../engine/constants.js';
import type { Callback, Flush, Step } from '../engine/stage.js';

/** A stage with a step and no callback. */
export const stepping = (input: Cursor, step: Step, flush?: Flush): CursorStage =>
  stage(input, Kind.Step, undefined, step, flush);

/** A stage whose step gets the callback's result, or with no callback the item again. */
export const calling = (
  input: Cursor,
  callback: Callback | undefined,
  step: Step,
  flush?: Flush,
): CursorStage => stage(input, Kind.Step, callback, step, flush);

/** A stage that calls back with `(total, item, index)`. With no seed, the first item is the total. */
export function folding(
  input: Cursor,
  callback: Callback,
  seed: unknown[],
  step?: Step,
  flush?: Flush,
): CursorStage {
  const fold = stage(input, Kind.Fold, callback, step, flush);
  fold.total = seed.length > 0 ? seed[0] : SKIP;
  return fold;
}

/** Holds every item, then passes on the array that `arrange` makes of them. */
export function rearranging(input: Cursor, arrange: (items: unknown[]) => unknown[]): CursorStage {
  const items: unknown[] = [];
  return stepping(
    input,
    (item) => (pushItem(items, item), SKIP),
    (self) => self.expand(new ArrayCursor(arrange(items))),
  );
}

/** The items of an array as they are, not awaited, in a cursor of the same kind as `like`. */
export const itemsLike = (like: Cursor, items: readonly unknown[]): CursorStage =>
  lazily(like, () => new ArrayCursor(items));

/** Turns a callback on `(left, right, index of left)` into one on items. The first item has no call. */
export function pairwise(callback: Callback): Callback {
  let previous: unknown;
  return (item, index) => {
    const left = previous;
    previous = item;
    return index === 0 ? undefined : callback(left, item, (index as number) - 1);
  };
}
