import {
  abruptly,
  type AsyncCursor,
  type Closable,
  type Cursor,
  DONE,
  Failure,
  noop,
  type Pulled,
  toResult,
  whenPulled,
} from '../../protocol/cursor.js';
import { Queue } from '../../protocol/queue.js';
import { type CursorStage, guard, stage, owning, overlapping } from '../stages.js';
import { Kind, SKIP } from '../constants.js';
import type { AsyncStage } from './stage.js';

/** Takes an item, `DONE` or a `Failure`. */
export type Sink = (outcome: unknown) => void;

/** The promise of a pull that is answered by calling a sink. */
export const promiseOutcome = (start: (sink: Sink) => void): Promise<Pulled> =>
  new Promise((resolve, reject) => {
    start((outcome) =>
      outcome instanceof Failure ? reject(outcome.error) : resolve(toResult(outcome)),
    );
  });

/**
 * The output of an operator that acts on events, such as a timer or a result coming in, and not
 * only when pulled. The operator pushes outcomes; pulls take them one at a time.
 */
export class OutputQueue {
  /** Outcomes that nobody has pulled yet. */
  readonly ready = new Queue<unknown>();
  /** The pull that is pending, if any. */
  sink?: Sink;
  closed = false;

  readonly push = (outcome: unknown): void => {
    const { sink } = this;
    this.sink = undefined;
    if (sink) sink(outcome);
    else if (!this.closed) this.ready.push(outcome);
  };

  /**
   * @param onPull Runs at each pull, after a ready outcome has been taken for it.
   * @param inputs Closed when the output ends, for whatever reason.
   * @param onClose Runs just before that.
   */
  open(onPull: () => void, inputs: Closable, onClose: () => void = noop): CursorStage {
    const cursor: AsyncCursor = {
      pull: () =>
        promiseOutcome((sink) => {
          this.sink = sink;
          if (this.ready.length > 0) this.push(this.ready.shift());
          onPull();
        }),
      close: noop,
    };
    return owning(overlapping(guard(cursor), 1), {
      close: (options) => {
        this.closed = true;
        onClose();
        while (this.ready.length > 0) this.ready.shift();
        this.push(DONE);
        return inputs.close(abruptly(options));
      },
    });
  }
}

/** An input that is read ahead of the operator's own reader. */
export interface ReadAhead extends Closable {
  /** Call this whenever `wantsMore` may have become true. */
  fill: () => void;
}

/** Reads `input` into `take`, one pull at a time, for as long as `wantsMore` holds. The end comes last, unless it is closed. */
export function readAhead(input: Cursor, wantsMore: () => unknown, take: Sink): ReadAhead {
  const takeItem = (item: unknown): Promise<void> | undefined => {
    take(item);
    if (wantsMore()) return undefined;
    return new Promise((resolve) => {
      goOn = resolve;
    });
  };
  // A consumer, so that one call of the driver serves all the items.
  const reader = stage(input, Kind.Step, takeItem, () => SKIP) as AsyncStage;
  let goOn = (): void => {
    goOn = noop;
    void whenPulled(reader.pull(), (end) => reader.isClosed || take(end));
  };
  return {
    fill() {
      if (wantsMore()) goOn();
    },
    close: (options, stack) => reader.close(options, stack),
  };
}
