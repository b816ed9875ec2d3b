import { checkBound, optionalFunction } from '../protocol/checks.js';
import { onAbort } from '../platform/abort.js';
import { checkDelay, Timer } from '../platform/timer.js';
import type { Awaitable, CallOptions, RetryOptions } from '../types.js';

export interface RetryPolicy {
  times: number;
  delay(attempt: number, error: unknown): Awaitable<number>;
  when(error: unknown, attempt: number): unknown;
}

const FIRST_DELAY = 100;
const LONGEST_DELAY = 30_000;

/** The jitter takes off up to half, so that calls which failed together do not come back together. */
const backOff = (attempt: number): number =>
  Math.min(FIRST_DELAY * 2 ** (attempt - 1), LONGEST_DELAY) * (1 - Math.random() / 2);

export function checkRetry(method: string, retry: CallOptions['retry'] = 0): RetryPolicy {
  const isLongForm = typeof retry === 'object' && retry !== null;
  const { times, delay = backOff, when }: RetryOptions = isLongForm ? retry : { times: retry };
  const checkMs = (ms: unknown): number => checkDelay(`${method}: retry.delay`, ms);
  if (typeof delay !== 'function') checkMs(delay);
  return {
    times: checkBound(`${method}: ${isLongForm ? 'retry.times' : 'retry'}`, times, 0),
    delay: async (attempt, error) =>
      typeof delay === 'function' ? checkMs(await delay(attempt, error)) : delay,
    when: optionalFunction(`${method}: retry.when`, when) ?? (() => true),
  };
}

/** Waits `ms`, or until the signal aborts. */
function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = new Timer(() => {
      stopListening();
      resolve();
    });
    timer.start(ms);
    const stopListening = onAbort(signal, () => {
      timer.stop();
      resolve();
    });
  });
}

/** Makes attempts until one succeeds, the policy gives up or the signal aborts. The last error is thrown. */
export async function retrying<R>(
  policy: RetryPolicy,
  signal: AbortSignal,
  makeAttempt: (attempt: number) => Awaitable<R>,
): Promise<R> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await makeAttempt(attempt);
    } catch (error) {
      if (attempt > policy.times || signal.aborted) throw error;
      if (!(await policy.when(error, attempt))) throw error;
      await pause(await policy.delay(attempt, error), signal);
      if (signal.aborted) throw error;
    }
  }
}
