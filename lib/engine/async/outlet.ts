import {
  abruptly,
  type AsyncCursor,
  type Closable,
  DONE,
  isEnd,
  noop,
  type Sink,
} from '../../protocol/cursor.js';
import { Queue } from '../../protocol/queue.js';
import { type CursorStage, guard } from '../cursors.js';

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

  /** Update all state first: this may run the consumer, and so pull again, before it returns. */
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
      request: (sink) => {
        if (this.ready.length > 0) sink(this.ready.shift());
        else this.sink = sink;
        if (!this.closed) onPull();
      },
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
 * it whenever that may have become true. It loops, so an input that answers at once costs no stack.
 */
export function serially(input: AsyncCursor, wantsMore: () => unknown, take: Sink): () => void {
  let isPulling = false;
  let isLooping = false;
  const onOutcome = (outcome: unknown): void => {
    take(outcome);
    isPulling = isEnd(outcome); // an input that has ended is not pulled again
    fill();
  };
  const fill = (): void => {
    if (isLooping) return;
    isLooping = true;
    while (!isPulling && wantsMore()) {
      isPulling = true;
      input.request(onOutcome);
    }
    isLooping = false;
  };
  return fill;
}
