import { Queue } from '../../lib/protocol/queue.js';
import type { Result } from './source.js';

/** A pull that is under way. `undefined` means that it came to nothing, and another has to be made. */
export type Attempt = Promise<Result | undefined>;

interface Entry {
  settled: boolean;
  /** A result, or the rejected attempt itself. */
  outcome?: Result | Promise<Result>;
}

/**
 * Serves overlapping requests from overlapping attempts. An attempt that comes to nothing is made
 * up for at once, and results go to the requests in the order of their attempts.
 * @param attempt Starts one, or gives nothing if none can start until an earlier one has settled.
 */
export function inOrder(attempt: () => Attempt | undefined): () => Promise<Result> {
  const requests = new Queue<(result: Result | Promise<Result>) => void>();
  const attempts = new Queue<Entry>();
  /** Requests that no attempt stands for. */
  let unserved = 0;

  const advance = (): void => {
    while (attempts.peek()?.settled) {
      const { outcome } = attempts.shift();
      if (outcome) requests.shift()(outcome);
    }
    while (unserved > 0) {
      unserved--;
      const entry: Entry = { settled: false };
      const started = attempt();
      if (!started) {
        unserved++;
        return;
      }
      attempts.push(entry);
      const settle = (outcome: Entry['outcome']): void => {
        entry.settled = true;
        entry.outcome = outcome;
        if (!outcome) unserved++;
        advance();
      };
      started.then(settle, () => settle(started as Promise<Result>));
    }
  };

  return () =>
    new Promise((resolve) => {
      requests.push(resolve);
      unserved++;
      advance();
    });
}
