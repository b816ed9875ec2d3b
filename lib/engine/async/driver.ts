import { AsyncReader } from '../../protocol/async-reader.js';
import {
  type AsyncCursor,
  DONE,
  Failure,
  isAsync,
  isDone,
  isEnd,
  type Pulled,
  toResult,
} from '../../protocol/cursor.js';
import { isThenable } from '../../protocol/guards.js';
import { observePromise } from '../../protocol/promises.js';
import { itemOf } from '../../protocol/reader.js';
import { isSkip, SKIP } from '../constants.js';
import { Stage } from '../stage.js';
import type { Arrival, AsyncStage } from './stage.js';

/** Starts a pull again at a stage that was closed under it. */
export type Resume = (from: AsyncStage) => void;

const isOpenStage = (source: unknown): source is AsyncStage =>
  (source as AsyncStage | undefined)?.isClosed === false;

/**
 * One pull on an async chain. As the sync loop does, it climbs from the tail to whatever has the
 * next item, and carries that down until it leaves the tail. Being one `async` function, it awaits
 * only the source and thenables, stays in its reader's async context, and shows that reader in
 * stack traces. Tests that run for each item are spelt out, which is faster than truthiness.
 * @param from Where to continue a pull that already has its turn.
 * @param resume If given, an abrupt close calls it and drops this call, whose result is then unused.
 */
export async function driveAsync(
  tail: AsyncStage,
  from?: AsyncStage,
  resume?: Resume,
): Promise<Pulled> {
  let stage = from ?? tail;
  const firstTurn = from ? undefined : tail.enter();
  if (firstTurn) await firstTurn;
  /** Until then nothing that is buffered is taken, so that no callback runs inside the call that pulls. */
  let hasWaited = false;

  for (;;) {
    const source = stage.pickSource();
    if (isOpenStage(source)) {
      const turn = source.enter();
      if (turn) await turn;
      source.caller = stage;
      stage = source;
      continue;
    }

    let outcome: unknown = DONE;
    let arrival: Arrival | undefined;
    stage.resume = resume;
    try {
      const isSync = source !== undefined && source === stage.inner && !isAsync(source);
      const buffered =
        hasWaited === true && !isSync
          ? stage.takeBufferedFrom(source as AsyncCursor | undefined)
          : undefined;
      if (isSync) {
        outcome = source.read();
      } else if (buffered !== undefined) {
        outcome = buffered.done === true ? DONE : buffered.value;
      } else if (source instanceof AsyncReader) {
        try {
          outcome = itemOf(await source.startPull());
          hasWaited = true;
        } finally {
          source.pending--;
        }
      } else if (source instanceof Promise) {
        arrival = await source;
        outcome = arrival[0];
      } else if (source !== undefined) {
        outcome = itemOf(await (source as AsyncCursor).pull()); // only an inner cursor can be sync
        hasWaited = true;
      }
    } catch (error) {
      outcome = new Failure(error);
    }
    if (stage.resume !== resume) return toResult(DONE);
    stage.resume = undefined;

    for (let hasEnded = isEnd(outcome); ; stage = stage.caller!) {
      try {
        if (hasEnded === true || stage.isOver === true) {
          outcome = stage.takeEnd(outcome);
          hasEnded = isEnd(outcome);
        } else if (stage.isAsking === true) {
          // The callback may close its own stage, which then no longer has one.
          const callsBack = stage.callback !== undefined;
          let result = arrival === undefined ? stage.runCallback(outcome) : arrival[1];
          if (callsBack && stage.callback === undefined) {
            observePromise(result);
          } else if (callsBack && isThenable(result)) {
            stage.resume = resume;
            try {
              result = await result;
            } catch (error) {
              if (!stage.isOver) throw error;
            }
            if (stage.resume !== resume) return toResult(DONE);
            stage.resume = undefined;
          }
          outcome = stage.isOver ? SKIP : stage.runStep(outcome, result);
        }
      } catch (error) {
        stage.resume = undefined;
        outcome = stage.isOver ? DONE : new Failure(error);
        hasEnded = true;
      }
      stage.isAsking = false;
      arrival = undefined;
      if (isSkip(outcome)) break;

      if (hasEnded === true) {
        try {
          await stage.finish();
        } catch (error) {
          if (isDone(outcome)) outcome = new Failure(error);
        }
      }
      stage.leave();
      if (stage !== tail) continue;
      if (outcome instanceof Failure) throw outcome.error;
      return toResult(outcome);
    }
  }
}

/** A pull that an abrupt close ends, even while the source is silent. It costs two more promises. */
export async function driveUntilClosed(tail: AsyncStage, from?: AsyncStage): Promise<Pulled> {
  for (;;) {
    const result = await new Promise<Pulled | AsyncStage>((resolve, reject) => {
      driveAsync(tail, from, resolve).then(resolve, reject);
    });
    if (!(result instanceof Stage)) return result;
    from = result;
  }
}
