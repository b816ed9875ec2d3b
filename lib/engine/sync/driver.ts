import { ArrayCursor } from '../../protocol/array-cursor.js';
import { refuseReentry } from '../../protocol/checks.js';
import { closeAll, closeQuietly } from '../../protocol/close.js';
import { DONE, isDone, type SyncCursor } from '../../protocol/cursor.js';
import { Reader } from '../../protocol/reader.js';
import { isSkip, Kind, SKIP, Status } from '../signals.js';
import type { Stage } from '../stage.js';
import { tuning } from '../tuning.js';

/**
 * Finishes the running stages, from `top` down to `tail`, after an error at `top`.
 * @param thrower The cursor that was being read, if any. One that threw is not closed.
 */
export function abort(tail: Stage, top: Stage, thrower: SyncCursor | undefined): void {
  if (thrower === top.inner) top.dropInner();
  if (thrower === top.input) top.input = undefined;
  for (let stage = top; ; stage = stage.caller!) {
    void closeQuietly(stage.surrender([]));
    stage.forget();
    stage.status = Status.Ending;
    if (stage === tail) return;
  }
}

function enter(stage: Stage): Stage {
  if (stage.status & Status.Running) refuseReentry();
  stage.status |= Status.Running;
  return stage;
}

/**
 * The flat loop. It climbs from the tail to whatever has the next item, then carries that item
 * down until a stage skips it or it leaves the tail. Each stage is running for just as long as
 * the standard's helper would be.
 */
export function interpret(tail: Stage): unknown {
  let stage = enter(tail);
  let reading: SyncCursor | undefined;
  try {
    for (;;) {
      for (
        let parent;
        stage.status === Status.Running && (parent = stage.parent) !== undefined;
        stage = parent
      ) {
        if (enter(parent).caller !== stage) parent.caller = stage;
      }

      let item: unknown = DONE;
      // An item of the inner cursor, or the stage's own end, goes out without being taken in.
      let isOutput = stage.status !== Status.Running;
      if (stage.status === (Status.Running | Status.Ending)) {
        if (stage.holdsOpen()) void closeAll(stage.surrender([]));
        stage.forget();
      } else {
        if (--tail.fuel < 0 && tuning.swapLoop(tail, stage)) return SKIP;
        reading = (stage.inner ?? stage.input) as SyncCursor;
        // The two common cursors get a call site each, which the JIT inlines.
        item =
          reading instanceof ArrayCursor
            ? reading.read()
            : reading instanceof Reader
              ? reading.read()
              : reading.read();
        reading = undefined;
        if (isOutput && isDone(item)) {
          stage.dropInner();
          continue;
        }
      }

      for (; ; isOutput = false, stage = stage.caller!) {
        if (!isOutput) {
          const { kind, callback } = stage;
          if (isDone(item)) item = stage.drain();
          else if (kind === Kind.Map) item = callback!(item, stage.index++);
          else if (kind !== Kind.Filter) item = stage.conclude(item, stage.callBack(item));
          else if (!callback!(item, stage.index++)) break;
          if (isSkip(item)) break;
        }
        stage.status &= ~Status.Running;
        if (stage === tail) return item;
      }
    }
  } catch (error) {
    abort(tail, stage, reading);
    throw error;
  }
}
