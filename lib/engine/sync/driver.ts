import { closeQuietly } from '../../protocol/close.js';
import { DONE, isDone, type SyncCursor } from '../../protocol/cursor.js';
import { isSkip, Status } from '../constants.js';
import type { Stage } from '../stage.js';

/**
 * Finishes the running stages, from `top` down to `tail`, after an error at `top`.
 * @param thrower The cursor that was being read, if any. One that threw is not closed.
 */
export function abort(tail: Stage, top: Stage, thrower: SyncCursor | undefined): void {
  if (thrower === top.inner) top.dropInner();
  if (thrower === top.input) top.input = undefined;
  for (let stage = top; ; stage = stage.caller!) {
    void closeQuietly(stage.takeOpen([]));
    stage.clear();
    stage.status = Status.Ending;
    if (stage === tail) return;
  }
}

/**
 * One pull on a sync chain, in a flat loop. It climbs from the tail to whatever has the next item,
 * then carries that item down until a stage skips it or it leaves the tail. Each stage is running
 * for just as long as the standard's helper would be.
 */
export function drive(tail: Stage): unknown {
  let stage = tail;
  let reading: SyncCursor | undefined;
  tail.start();
  try {
    for (;;) {
      while (stage.status === Status.Running && stage.parent) {
        stage.parent.start();
        stage.parent.caller = stage;
        stage = stage.parent;
      }

      let item: unknown = DONE;
      // An item of the inner cursor, or the stage's own end, goes out without being taken in.
      let isOutput = stage.status !== Status.Running;
      if (stage.status === (Status.Running | Status.Ending)) {
        void stage.finish();
      } else {
        reading = (stage.inner ?? stage.input) as SyncCursor;
        item = reading.read();
        reading = undefined;
        if (isOutput && isDone(item)) {
          stage.dropInner();
          continue;
        }
      }

      for (; ; stage = stage.caller!) {
        if (!isOutput) item = stage.takeIn(item);
        if (isSkip(item)) break;
        stage.status &= ~Status.Running;
        if (stage === tail) return item;
        isOutput = false;
      }
    }
  } catch (error) {
    abort(tail, stage, reading);
    throw error;
  }
}
