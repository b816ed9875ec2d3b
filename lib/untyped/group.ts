// @ts-nocheck
import { checkRoom, pushItem, slide } from '../protocol/arrays.js';
import { allowsPartialWindow, checkFunction, checkInteger } from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { sameValueZero } from '../protocol/guards.js';
import { SKIP } from '../engine/constants.js';
import type { Callback } from '../engine/stage.js';
import { calling, pairwise, stepping } from './shared.js';

/** A chunk is made at its full size up to this many items, which saves growing it. */
const MAX_PRESIZED = 1024;

function chunking(input: Cursor, size: number, keepsTail: boolean): Cursor {
  let chunk: unknown[];
  let filled = 0;
  return stepping(
    input,
    (item) => {
      if (filled === 0) chunk = size > MAX_PRESIZED ? [] : new Array<unknown>(size);
      else if (filled > MAX_PRESIZED) checkRoom(filled);
      chunk[filled] = item;
      if (++filled < size) return SKIP;
      filled = 0;
      return chunk;
    },
    () => (keepsTail && filled > 0 ? chunk.slice(0, filled) : SKIP),
  );
}

export const chunks = (input: Cursor, size: unknown): Cursor =>
  chunking(input, checkInteger('chunks: size', size), true);

export const chunksExact = (input: Cursor, size: unknown): Cursor =>
  chunking(input, checkInteger('chunksExact: size', size), false);

export function windows(input: Cursor, size: unknown, undersized?: unknown): Cursor {
  const width = checkInteger('windows: size', size);
  const allowsPartial = allowsPartialWindow(undersized);
  const held: unknown[] = [];
  return stepping(
    input,
    (item) => (slide(held, item, width) ? held.slice() : SKIP),
    () => (allowsPartial && held.length > 0 && held.length < width ? held : SKIP),
  );
}

/** Starts a new chunk at each item, but the first, for whose callback result `belongs` is falsy. */
function splitting(
  input: Cursor,
  callback: Callback,
  belongs: (result: unknown) => unknown,
): Cursor {
  let chunk: unknown[] = [];
  return calling(
    input,
    callback,
    (item, result) => {
      if (belongs(result) || chunk.length === 0) {
        pushItem(chunk, item);
        return SKIP;
      }
      const finished = chunk;
      pushItem((chunk = []), item); // not `[item]`: the limit in `checkRoom` holds for arrays grown from `[]`
      return finished;
    },
    () => (chunk.length > 0 ? chunk : SKIP),
  );
}

export function chunkBy(input: Cursor, key: unknown): Cursor {
  let lastKey: unknown;
  return splitting(input, checkFunction('chunkBy: key', key), (itsKey) =>
    sameValueZero(lastKey, (lastKey = itsKey)),
  );
}

export const chunkWith = (input: Cursor, together: unknown): Cursor =>
  splitting(input, pairwise(checkFunction('chunkWith: together', together)), Boolean);
