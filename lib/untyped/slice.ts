// @ts-nocheck
import { checkFunction, checkInteger, toOffset } from '../protocol/checks.js';
import { type Cursor, DONE, type SyncCursor } from '../protocol/cursor.js';
import { Queue } from '../protocol/queue.js';
import { Reader } from '../protocol/reader.js';
import { ArrayCursor } from '../protocol/array-cursor.js';
import { generate, overlapping } from '../engine/stages.js';
import { SKIP } from '../engine/constants.js';
import type { Stage } from '../engine/stage.js';
import { calling, stepping } from './shared.js';

function takeFirst(input: Cursor, count: number): Cursor {
  const taking = overlapping(
    stepping(input, (item, _result, self) => {
      if (--count === 0) self.stop();
      overlapping(self, count);
      return item;
    }),
    count,
  );
  if (count === 0) taking.stop();
  return taking;
}

function dropFirst(input: Cursor, count: number): Cursor {
  // The standard does not read the `value` of a result that it skips.
  const source =
    input instanceof Reader
      ? { read: () => input.read(count > 0), close: () => input.close() }
      : input;
  return overlapping(
    stepping(source, (item, _result, self) => {
      if (count === 0) return item;
      if (--count === 0) overlapping(self);
      return SKIP;
    }),
    count === 0 ? Infinity : 1,
  );
}

/**
 * Keeps the latest `count` items. Each older one goes to `overflow`, and at the end the rest to `atEnd`.
 */
export function holdingLast(
  input: Cursor,
  count: number,
  overflow: (item: unknown, self: Stage) => unknown,
  atEnd: (held: Queue<unknown>, self: Stage) => unknown,
): Cursor {
  const held = new Queue<unknown>();
  return stepping(
    input,
    (item, _result, self) => {
      const oldest = held.length === count ? held.shift() : SKIP;
      held.push(item);
      return oldest === SKIP ? SKIP : overflow(oldest, self);
    },
    (self) => atEnd(held, self),
  );
}

const emptying = (queue: Queue<unknown>, count = queue.length): SyncCursor =>
  generate(() => (count-- > 0 && queue.length > 0 ? queue.shift() : DONE));

/** The last `count` items, but none from position `end` on. A negative `end` counts from the end. */
const takeLast = (input: Cursor, count: number, end: number): Cursor =>
  holdingLast(
    input,
    count,
    (_item, self) => (end >= 0 && self.index - count >= end ? self.stop() : SKIP),
    (held, self) => self.expand(emptying(held, held.length + end - (end < 0 ? 0 : self.index))),
  );

const dropLast = (input: Cursor, count: number): Cursor =>
  holdingLast(
    input,
    count,
    (item) => item,
    () => SKIP,
  );

export function take(input: Cursor, limit: unknown): Cursor {
  const count = toOffset('take: limit', limit);
  return count < 0 ? takeLast(input, -count, Infinity) : takeFirst(input, count);
}

export function drop(input: Cursor, limit: unknown): Cursor {
  const count = toOffset('drop: count', limit);
  return count < 0 ? dropLast(input, -count) : dropFirst(input, count);
}

export const takeWhile = (input: Cursor, predicate: unknown): Cursor =>
  calling(input, checkFunction('takeWhile: predicate', predicate), (item, holds, self) =>
    holds ? item : self.stop(),
  );

export function dropWhile(input: Cursor, predicate: unknown): Cursor {
  const test = checkFunction('dropWhile: predicate', predicate);
  let isDropping = true;
  return calling(
    input,
    (item, index) => isDropping && test(item, index),
    (item, holds, self) => {
      if (holds) return SKIP;
      isDropping = false;
      overlapping(self);
      return item;
    },
  );
}

export function slice(input: Cursor, start: unknown = 0, end: unknown = Infinity): Cursor {
  const from = toOffset('slice: start', start);
  const to = toOffset('slice: end', end);
  if (from >= to && (from < 0 || to >= 0)) return takeFirst(input, 0);
  if (from < 0) return takeLast(input, -from, to);
  return dropFirst(to < 0 ? dropLast(input, -to) : takeFirst(input, to), from);
}

export function splice(input: Cursor, start: unknown, rest: unknown[]): Cursor {
  const from = toOffset('splice: start', start);
  let toDelete = rest.length > 0 ? toOffset('splice: deleteCount', rest[0] ?? 0) : Infinity;
  const inserted = rest.slice(1);
  if (from < 0) {
    return holdingLast(
      input,
      -from,
      (item) => item,
      (held, self) => {
        while (toDelete-- > 0 && held.length > 0) held.shift();
        const [first, second] = [new ArrayCursor(inserted), emptying(held)];
        return self.expand(
          generate(() => (first.position < inserted.length ? first : second).read()),
        );
      },
    );
  }

  let ahead = from;
  const insert = (self: Stage, items: unknown[]): unknown => {
    if (toDelete === Infinity) self.stop();
    return self.expand(new ArrayCursor(items));
  };
  const splicing = stepping(
    input,
    (item, _result, self) => {
      if (ahead === 0) return toDelete-- > 0 ? SKIP : item;
      return --ahead === 0 ? insert(self, [item, ...inserted]) : item;
    },
    (self) => (ahead > 0 ? insert(self, inserted) : SKIP),
  );
  if (from === 0) insert(splicing, inserted);
  return splicing;
}

export function step(input: Cursor, size: unknown): Cursor {
  const stride = checkInteger('step: size', size, 1, Number.MAX_SAFE_INTEGER);
  let position = 0;
  return overlapping(stepping(input, (item) => (position++ % stride === 0 ? item : SKIP)));
}

export const fuse = (input: Cursor): Cursor =>
  stepping(input, (item, _result, self) => item ?? self.stop());
