// @ts-nocheck
import { checkBound, checkFunction, optionalObject } from '../../protocol/checks.js';
import {
  type AsyncCursor,
  type Closable,
  type Cursor,
  DONE,
  isEnd,
  whenPulled,
} from '../../protocol/cursor.js';
import { Queue } from '../../protocol/queue.js';
import { guarded } from '../../engine/stages.js';
import { stage } from '../shared.js';
import { together, withOthers } from '../../engine/inputs.js';
import { OutputQueue, readAhead } from '../../engine/async/output-queue.js';
import { Kind } from '../../engine/constants.js';
import { flatMapAsync } from '../flatten.js';
import { itemsLike } from '../shared.js';

/**
 * Reads up to `concurrency` of the guarded cursors that `outer` gives. Each has one pull pending
 * or one item waiting, never more, and no promise is raced, so memory stays flat.
 * @param open Holds what is to be closed at the end. Each cursor is in it while it is read.
 */
function mergeAll(outer: Cursor, concurrency: number, open: Set<Closable>): Cursor {
  const output = new OutputQueue();
  /** The cursors that have given an item and wait for it to be taken, oldest first. */
  const parked = new Queue<AsyncCursor>();
  let active = 0;
  let isLast = false;
  let isOver = false;

  const onEnd = (outcome: unknown): void => {
    isOver ||= outcome !== DONE || (isLast && active === 0);
    if (isOver) output.push(outcome);
    else fill();
  };

  const read = (inner: AsyncCursor): void =>
    void whenPulled(inner.pull(), (outcome) => {
      if (isOver) return;
      if (!isEnd(outcome)) {
        parked.push(inner);
        return output.push(outcome);
      }
      active--;
      open.delete(inner);
      onEnd(outcome);
    });

  const { fill } = readAhead(
    outer,
    () => !isOver && active < concurrency,
    (outcome) => {
      if (isOver) return;
      if (isEnd(outcome)) {
        isLast = true;
        return onEnd(outcome);
      }
      active++;
      open.add(outcome as AsyncCursor);
      read(outcome as AsyncCursor);
    },
  );

  const onPull = (): void => {
    while (!isOver && parked.length > output.ready.length) read(parked.shift());
    fill();
  };
  return output.open(onPull, together(open), () => (isOver = true));
}

export const merge = (input: Cursor, sources: unknown[]): Cursor =>
  withOthers(input, 'merge: each source', sources, (others) => {
    const inputs = [guarded(input), ...others];
    return mergeAll(itemsLike(input, inputs), Infinity, new Set(inputs));
  });

export function flatMapConcurrent(input: Cursor, mapper: unknown, options: unknown): Cursor {
  const callback = checkFunction('flatMapConcurrent: mapper', mapper);
  const { concurrency } = optionalObject('flatMapConcurrent: options', options);
  const limit = checkBound('flatMapConcurrent: concurrency', concurrency, 1);
  // The mapper runs inside the inner cursor, so slow mappers overlap too.
  const outer = stage(input, Kind.Map, (item, index) =>
    flatMapAsync(itemsLike(input, [0]), () => callback(item, index)),
  );
  return mergeAll(outer, limit, new Set([outer]));
}
