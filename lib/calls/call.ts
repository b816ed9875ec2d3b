import { LazyController } from '../platform/abort.js';

/** One call of a user's function, over all its attempts. */
export class Call {
  /** The position of its item or page, which an error about it gives. */
  readonly index: number;
  /** What each attempt takes of the rate. */
  weight = 1;
  isAborted = false;
  /** Runs when a failed attempt will be retried, before the delay. */
  onRetry: (() => void) | undefined;
  /** Ends the wait for a turn or a retry, while there is one. */
  stopWaiting: (() => void) | undefined;
  /** Waits for a further limit that each retry has to keep. */
  turnToRetry: (() => Promise<void>) | undefined;
  #attempt: LazyController | undefined;

  constructor(index: number) {
    this.index = index;
  }

  /** Each attempt has a signal of its own. The previous attempt's signal aborts. */
  nextAttempt(): LazyController {
    this.#attempt?.abort();
    this.#attempt = new LazyController();
    return this.#attempt;
  }

  abort(): void {
    if (this.isAborted) return;
    this.isAborted = true;
    this.#attempt?.abort();
    this.stopWaiting?.();
  }
}
