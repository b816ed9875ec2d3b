import type { Sink } from '../protocol/cursor.js';
import { Queue } from '../protocol/queue.js';

/** One request for an item. */
class Pull {
  outcome: unknown;
  isAnswered = false;
  /** Set once the reader has been left waiting. */
  wake: (() => void) | undefined;
  readonly sink: Sink;

  constructor(sink: Sink) {
    this.sink = sink;
  }
}

/**
 * The pulls on an async stage, answered in order. A pull is answered during its own request, or
 * else from a promise reaction made in that request. So a reader goes on in its own async context,
 * whether its item came by another reader's pull, a timer, an abort or a close.
 */
export class PendingPulls {
  readonly #unanswered = new Queue<Pull>();
  /** Answers that are waiting for their reaction to run. */
  #inTransit = 0;

  get length(): number {
    return this.#unanswered.length;
  }

  has(sink: Sink): boolean {
    return this.#unanswered.some((pull) => pull.sink === sink);
  }

  /** Adds a pull, and has `stage` work on it. */
  add(sink: Sink, stage: { pump(): void }): void {
    const pull = new Pull(sink);
    if (this.length + this.#inTransit > 0) this.#suspend(pull);
    this.#unanswered.push(pull);
    stage.pump();
    if (!pull.isAnswered && !pull.wake) this.#suspend(pull);
  }

  /** Answers the oldest pull, if there is one. */
  answer(outcome: unknown): void {
    if (this.length === 0) return;
    const pull = this.#unanswered.shift();
    pull.isAnswered = true;
    if (!pull.wake) return pull.sink(outcome);
    pull.outcome = outcome;
    this.#inTransit++;
    pull.wake();
  }

  /** Answers a reader that has no unanswered pull here. It still comes after the answers in transit. */
  answerOutOfTurn(sink: Sink, outcome: unknown): void {
    if (this.#inTransit === 0) sink(outcome);
    else void Promise.resolve().then(() => sink(outcome));
  }

  #suspend(pull: Pull): void {
    // The promise does not carry the outcome, because it would unwrap an item that is a thenable.
    const woken = new Promise<void>((resolve) => {
      pull.wake = resolve;
    });
    void woken.then(() => {
      this.#inTransit--;
      pull.sink(pull.outcome);
    });
  }
}
