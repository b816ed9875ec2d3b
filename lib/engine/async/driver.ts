import { AsyncReader } from '../../protocol/async-reader.js';
import { closeAll } from '../../protocol/close.js';
import {
  DONE,
  Failure,
  isAsync,
  isDone,
  isEnd,
  type Pulled,
  toResult,
} from '../../protocol/cursor.js';
import { isThenable } from '../../protocol/guards.js';
import { itemOf } from '../../protocol/reader.js';
import { isSkip, SKIP } from '../signals.js';
import { Stage } from '../stage.js';
import type { Arrival, AsyncStage } from './stage.js';

/** Starts a pull again at a stage that was closed under it. */
export type Resume = (from: AsyncStage) => void;

/** What a call that was dropped gives. Nobody looks at it. */
const DROPPED = /* @__PURE__ */ toResult(DONE);

const isOpenStage = (source: unknown): source is AsyncStage =>
  (source as AsyncStage | undefined)?.isClosed === false;

/**
 * One pull on an async chain. As the sync loop does, it climbs from the tail to whatever has the
 * next item, and carries that down until it leaves the tail. Being one `async` function, it awaits
 * only the source and thenables, stays in its reader's async context, and shows that reader in
 * stack traces.
 * @param resume If given, an abrupt close calls it and drops this call.
 */
export async function drive(tail: AsyncStage, resume?: Resume, from?: AsyncStage): Promise<Pulled> {
  let stage = from ?? tail;
  const firstTurn = from ? undefined : tail.enter();
  if (firstTurn) await firstTurn;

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
      if (source instanceof AsyncReader) {
        try {
          outcome = itemOf(await source.startPull());
        } finally {
          source.pending--;
        }
      } else if (source instanceof Promise) {
        arrival = await source;
        outcome = arrival[0];
      } else if (source) {
        outcome = isAsync(source) ? itemOf(await source.pull()) : source.read();
      }
    } catch (error) {
      outcome = new Failure(error);
    }
    if (stage.resume !== resume) return DROPPED;

    for (; ; stage = stage.caller!) {
      stage.resume = resume;
      if (stage.isAsking) {
        try {
          let result = arrival ? arrival[1] : stage.receive(outcome);
          if (stage.callback && isThenable(result)) result = await result;
          if (result instanceof Failure) outcome = result;
          else outcome = isDone(outcome) ? stage.drain() : stage.conclude(outcome, result);
        } catch (error) {
          outcome = stage.fail(error);
        }
        if (stage.resume !== resume) return DROPPED;
        stage.isAsking = false;
        arrival = undefined;
      } else if (stage.inner && isEnd(outcome)) {
        stage.dropInner();
        if (isDone(outcome)) outcome = SKIP;
      }
      stage.resume = undefined;
      if (stage.isOver) outcome = DONE;
      if (isSkip(outcome)) break;

      if (isEnd(outcome)) {
        const open = stage.surrender([]);
        stage.forget();
        try {
          const closing = closeAll(open);
          if (closing) await closing;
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
export async function driveUntilClosed(tail: AsyncStage): Promise<Pulled> {
  let from: AsyncStage | undefined;
  for (;;) {
    const result = await new Promise<Pulled | AsyncStage>((resolve, reject) => {
      drive(tail, resolve, from).then(resolve, reject);
    });
    if (!(result instanceof Stage)) return result;
    from = result;
  }
}
