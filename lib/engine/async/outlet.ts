import {
  abruptly,
  type AsyncCursor,
  type Closable,
  DONE,
  Failure,
  isEnd,
  noop,
  type Pulled,
  toResult,
  whenPulled,
} from '../../protocol/cursor.js';
import { Queue } from '../../protocol/queue.js';
import { type CursorStage, guard } from '../cursors.js';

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
export class Outlet {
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
    return guard(cursor)
      .overlap(1)
      .own({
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

/**
 * Gives a function that reads `input`, one pull at a time, for as long as `wantsMore` holds. Call
 * it whenever that may have become true.
 */
export function serially(input: AsyncCursor, wantsMore: () => unknown, take: Sink): () => void {
  let isPulling = false;
  const onOutcome = (outcome: unknown): void => {
    take(outcome);
    isPulling = isEnd(outcome); // an input that has ended is not pulled again
    fill();
  };
  const fill = (): void => {
    if (isPulling || !wantsMore()) return;
    isPulling = true;
    void whenPulled(input.pull(), onOutcome);
  };
  return fill;
}
