// @ts-nocheck
import { pushItem } from '../protocol/arrays.js';
import { checkInteger } from '../protocol/checks.js';
import { type Cursor, DONE } from '../protocol/cursor.js';
import { ArrayCursor } from '../protocol/array-cursor.js';
import { generate, owning } from '../engine/stages.js';
import { withOthers } from '../engine/inputs.js';
import { SKIP } from '../engine/constants.js';
import { stepping } from './shared.js';

/** Extends each tuple with each item of `other`, which is read once, as it is needed, and kept. */
function extendTuples(tuples: Cursor, other: Cursor): Cursor {
  const kept: unknown[] = [];
  return owning(
    stepping(tuples, (tuple, _result, self) => {
      const extend = (item: unknown): unknown[] => [...(tuple as unknown[]), item];
      if (self.index === 1) {
        return self.expand(
          stepping(
            other,
            (item) => (pushItem(kept, item), extend(item)),
            () => (kept.length > 0 ? SKIP : self.stop()),
          ),
        );
      }
      return self.expand(stepping(new ArrayCursor(kept), extend));
    }),
    other,
  );
}

export const cartesian = (input: Cursor, sources: unknown[]): Cursor =>
  withOthers(input, 'cartesian: each source', sources, (others) =>
    others.reduce(
      extendTuples,
      stepping(input, (item) => [item]),
    ),
  );

/** Moves `positions`, in a pool of `size`, on to the next selection in lexicographic order. False after the last. */
type Advance = (positions: number[], size: number) => boolean;

const nextCombination: Advance = (positions, size) => {
  let at = positions.length - 1;
  while (at >= 0 && positions[at] === size - positions.length + at) at--;
  if (at < 0) return false;
  for (let position = positions[at]; at < positions.length; at++) positions[at] = ++position;
  return true;
};

function permutationAdvance(): Advance {
  let isUsed: Uint8Array | undefined;
  return (positions, size) => {
    const used = (isUsed ??= new Uint8Array(size));
    for (const position of positions) used[position] = 1;
    let at = positions.length;
    let free = -1;
    while (free < 0 && at > 0) {
      used[positions[--at]] = 0;
      free = used.indexOf(0, positions[at] + 1);
    }
    if (free < 0) return false;
    for (let from = 0; at < positions.length; at++, from = free = used.indexOf(0, from))
      used[(positions[at] = free)] = 1;
    return true;
  };
}

/**
 * Selections of `count` items, or of all. The first ones in order differ only in their last item,
 * so they go out as the items come in, and an endless input works.
 */
function selecting(input: Cursor, count: number | undefined, advance: Advance): Cursor {
  const pool: unknown[] = [];
  const selections = stepping(
    input,
    (item) =>
      pushItem(pool, item) >= (count ?? Infinity) ? [...pool.slice(0, count! - 1), item] : SKIP,
    (self) => {
      const length = count ?? pool.length;
      if (length > pool.length) return SKIP;
      const positions = Array.from({ length }, (_, at) => (at < length - 1 ? at : pool.length - 1));
      const select = (): unknown[] => positions.map((position) => pool[position]);
      self.expand(generate(() => (advance(positions, pool.length) ? select() : DONE)));
      return count === undefined ? select() : SKIP;
    },
  );
  if (count === 0) {
    selections.expand(new ArrayCursor([[]]));
    selections.stop();
  }
  return selections;
}

export const combinations = (input: Cursor, size: unknown): Cursor =>
  selecting(input, checkInteger('combinations: size', size, 0), nextCombination);

export const permutations = (input: Cursor, size?: unknown): Cursor =>
  selecting(
    input,
    size === undefined ? size : checkInteger('permutations: size', size, 0),
    permutationAdvance(),
  );
