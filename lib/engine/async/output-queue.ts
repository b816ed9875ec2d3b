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
import { calling, guard, owning, type StageOf } from '../stages.js';

/** Takes an item, `DONE` or a `Failure`. */
export type Sink<T> = (outcome: PullOutcome<T>) => void;

/** Resolves the promise of a pull. A failure is a rejected promise, which spares each item a closure. */
export type Answer<T> = (result: Pulled<T> | Promise<never>) => void;

export const answerWith = <T>(answer: Answer<T>, outcome: PullOutcome<T>): void =>
  answer(outcome instanceof Failure ? Promise.reject(outcome.error) : toResult<T>(outcome));

/**
 * The output of an operator that acts on events, such as a timer or a result coming in, and not
 * only when pulled. The operator pushes outcomes; pulls take them in order.
 */
export class OutputQueue<T> {
  /** Outcomes that nobody has pulled yet. */
  readonly ready = new Queue<PullOutcome<T>>();
  isClosed = false;
  /** The pulls that are pending, oldest first. */
  readonly #pulls = new Queue<Answer<T>>();
  readonly #onDelivered: () => void;
  #onPull = noop;
  #hasEnded = false;

  /** @param onDelivered Runs each time that a pull gets an item. */
  constructor(onDelivered = noop) {
    this.#onDelivered = onDelivered;
  }

  get isAwaited(): boolean {
    return this.#pulls.length > 0;
  }

  /** Nothing is taken after an end. */
  readonly push = (outcome: PullOutcome<T>): void => {
    if (this.isClosed || this.#hasEnded) return;
    this.#hasEnded = isEnd(outcome);
    if (!this.isAwaited) return this.ready.push(outcome);
    this.#answer(this.#pulls.shift(), outcome);
    // The next pull has its turn now, but the operator is in the middle of something.
    if (this.isAwaited && !this.#hasEnded)
      void Promise.resolve().then(() => this.isClosed || this.#onPull());
  };

  /**
   * @param onPull Runs once for each pull: after a ready outcome has been taken for it, or when those before it have been answered.
   * @param inputs Closed when the output ends, for whatever reason. A graceful stop is passed to it too.
   * @param onClose Runs just before that.
   */
  open(onPull: () => void, inputs: Closable, onClose: () => void = noop): StageOf<T> {
    this.#onPull = onPull;
    const serve = (answer: Answer<T>): void => this.#serve(answer);
    const cursor: AsyncCursor<T> = {
      pull: () => new Promise(serve),
      takeBuffered: () => this.#takeBuffered(),
      close: noop,
      windDown: (request) => request.passTo(inputs),
    };
    return owning(guard(cursor), {
      close: (options) => {
        this.isClosed = true;
        onClose();
        while (this.ready.length > 0) this.ready.shift();
        while (this.isAwaited) this.#answer(this.#pulls.shift(), DONE);
        return inputs.close(abruptly(options));
      },
    });
  }

  #serve(answer: Answer<T>): void {
    if (this.ready.length > 0) this.#answer(answer, this.ready.shift());
    else this.#pulls.push(answer);
    if (this.#pulls.length <= 1) this.#onPull();
  }

  #answer(answer: Answer<T>, outcome: PullOutcome<T>): void {
    answerWith(answer, outcome);
    if (!isEnd(outcome)) this.#onDelivered();
  }

  #takeBuffered(): Pulled<T> | undefined {
    if (this.ready.length === 0 || isEnd(this.ready.peek())) return undefined;
    const result = toResult(this.ready.shift() as T);
    this.#onDelivered();
    this.#onPull();
    return result;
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
    void whenPulled(reader.pull(), (end) => reader.isClosed || take(end as Done | Failure));
  };
  return {
    fill() {
      if (!wantsMore()) return;
      // Once only: on Node, to resolve a promise again takes longer than an item does.
      const resume = goOn;
      goOn = noop;
      resume();
    },
    close: (options, stack) => reader.close(options, stack),
    windDown: (request) => request.passTo(reader),
  };
}
