import { type Cursor, type Done, Failure, isEnd } from '../../../protocol/cursor.js';
import { Queue } from '../../../protocol/queue.js';
import { OutputQueue, readAhead } from '../../../engine/async/output-queue.js';
import type { OpenInputs } from '../../../engine/async/open-inputs.js';
import type { Inner } from '../../../calls/inner-call.js';

/**
 * Reads up to `concurrency` of the sources that `outer` gives. Each has one read pending or one
 * item waiting, never more, and no promise is raced, so memory stays flat.
 * @param open Holds what is to be closed at the end. Each source is in it while it is read.
 */
export function mergeAll<T>(
  outer: Cursor<Inner<T>>,
  concurrency: number,
  open: OpenInputs,
): Cursor<T> {
  /** The sources whose item waits in the output, oldest first. */
  const parked = new Queue<Inner<T>>();
  /** Those whose item has been delivered. They are read again at the next pull. */
  const due = new Queue<Inner<T>>();
  const output = new OutputQueue<T>(() => {
    const inner = parked.shift();
    inner.noteDelivered();
    due.push(inner);
  });
  let active = 0;
  let hasOuterEnded = false;
  let isOver = false;

  const onEnd = (end: Done | Failure): void => {
    isOver = end instanceof Failure || (hasOuterEnded && active === 0);
    if (isOver) output.push(end);
    else fill();
  };

  const read = (inner: Inner<T>): void => {
    inner.read((outcome) => {
      if (isOver) return;
      if (isEnd(outcome)) {
        active--;
        open.delete(inner);
        onEnd(outcome);
      } else {
        parked.push(inner);
        output.push(outcome);
      }
    });
  };

  const { fill } = readAhead(
    outer,
    () => !isOver && active < concurrency,
    (outcome) => {
      if (isOver) return;
      if (isEnd(outcome)) {
        hasOuterEnded = true;
        onEnd(outcome);
      } else {
        active++;
        open.add(outcome);
        read(outcome);
      }
    },
  );

  const onPull = (): void => {
    // A read may add to `due`, or pull this chain and so empty it.
    for (let left = due.length; left > 0 && due.length > 0 && !isOver; left--) read(due.shift());
    fill();
  };
  return output.open(onPull, open, () => {
    isOver = true;
  });
}
