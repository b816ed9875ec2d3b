import {
  abruptly,
  type AsyncCursor,
  type Closable,
  type Cursor,
  DONE,
  type Done,
  Failure,
  isEnd,
  noop,
  type Pulled,
  type PullOutcome,
  toResult,
  whenPulled,
} from '../../protocol/cursor.js';
import { Queue } from '../../protocol/queue.js';
import type { AsyncStage } from './stage.js';
import { SKIP } from '../constants.js';
import { calling, guard, overlapping, owning, type StageOf } from '../stages.js';

/** Takes an item, `DONE` or a `Failure`. */
export type Sink<T> = (outcome: PullOutcome<T>) => void;

/** The promise of a pull that is answered by calling a sink. */
export const promiseOutcome = <T>(start: (sink: Sink<T>) => void): Promise<Pulled<T>> =>
  new Promise((resolve, reject) => {
    start((outcome) =>
      outcome instanceof Failure ? reject(outcome.error) : resolve(toResult<T>(outcome)),
    );
  });

/**
 * The output of an operator that acts on events, such as a timer or a result coming in, and not
 * only when pulled. The operator pushes outcomes; pulls take them one at a time.
 */
export class OutputQueue<T> {
  /** Outcomes that nobody has pulled yet. */
  readonly ready = new Queue<PullOutcome<T>>();
  /** The pull that is pending, if any. */
  sink?: Sink<T>;
  isClosed = false;

  readonly push = (outcome: PullOutcome<T>): void => {
    const { sink } = this;
    this.sink = undefined;
    if (sink) sink(outcome);
    else if (!this.isClosed) this.ready.push(outcome);
  };

  /**
   * @param onPull Runs at each pull, after a ready outcome has been taken for it.
   * @param inputs Closed when the output ends, for whatever reason.
   * @param onClose Runs just before that.
   */
  open(onPull: () => void, inputs: Closable, onClose: () => void = noop): StageOf<T> {
    const cursor: AsyncCursor<T> = {
      pull: () =>
        promiseOutcome((sink) => {
          this.sink = sink;
          if (this.ready.length > 0) this.push(this.ready.shift());
          onPull();
        }),
      takeHeld: () => {
        if (this.ready.length === 0 || isEnd(this.ready.peek())) return undefined;
        const result = toResult(this.ready.shift() as T);
        onPull();
        return result;
      },
      close: noop,
    };
    return owning(overlapping(guard(cursor), 1), {
      close: (options) => {
        this.isClosed = true;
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
export function readAhead<T>(input: Cursor<T>, wantsMore: () => unknown, take: Sink<T>): ReadAhead {
  const takeItem = (item: T): Promise<void> | undefined => {
    take(item);
    if (wantsMore()) return undefined;
    return new Promise((resolve) => {
      goOn = resolve;
    });
  };
  // A consumer, so that one call of the driver serves all the items.
  const reader = calling(input, takeItem, () => SKIP) as AsyncStage;
  let goOn = (): void => {
    goOn = noop;
    void whenPulled(reader.pull(), (end) => reader.isClosed || take(end as Done | Failure));
  };
  return {
    fill() {
      if (wantsMore()) goOn();
    },
    close: (options, stack) => reader.close(options, stack),
  };
}
