import { checkBound, itemAt, optionalFunction, type Subject } from '../protocol/checks.js';
import { checkDelay, checkWait, Timer } from '../platform/timer.js';
import type { Call } from './call.js';
import type { CallOptions, RetryOptions } from './options.js';
import type { Awaitable } from '../types.js';

export interface RetryPolicy {
  times: number;
  delay(attempt: number, error: unknown, index: number): Awaitable<number>;
  when(error: unknown, attempt: number): unknown;
}

const FIRST_DELAY = 100;
const LONGEST_DELAY = 30_000;

/** The jitter takes off up to half, so that calls which failed together do not come back together. */
const backOff = (attempt: number): number =>
  Math.min(FIRST_DELAY * 2 ** (attempt - 1), LONGEST_DELAY) * (1 - Math.random() / 2);

/** A delay that is out of range must not hide the error that it was asked about. */
function checkGivenDelay(subject: Subject, ms: unknown, cause: unknown): number {
  try {
    return checkWait(subject, ms);
  } catch (error) {
    throw Object.defineProperty(error, 'cause', {
      value: cause,
      writable: true,
      configurable: true,
    });
  }
}

export function checkRetry(method: string, retry: CallOptions['retry'] = 0): RetryPolicy {
  const isLongForm = typeof retry === 'object' && retry !== null;
  const { times, delay = backOff, when }: RetryOptions = isLongForm ? retry : { times: retry };
  const subject = `${method}: retry.delay`;
  if (typeof delay !== 'function') checkDelay(subject, delay);
  return {
    times: checkBound(`${method}: ${isLongForm ? 'retry.times' : 'retry'}`, times, 0),
    delay: async (attempt, error, index) =>
      typeof delay === 'function'
        ? checkGivenDelay(itemAt(subject, index), await delay(attempt, error), error)
        : delay,
    when: optionalFunction(`${method}: retry.when`, when) ?? (() => true),
  };
}

/** Waits `ms`, or until the call is aborted. */
function pause(ms: number, call: Call): Promise<void> {
  return new Promise((resolve) => {
    const timer = new Timer(() => stopWaiting());
    const stopWaiting = (): void => {
      call.stopWaiting = undefined;
      timer.stop();
      resolve();
    };
    call.stopWaiting = stopWaiting;
    timer.start(ms);
  });
}

/** Waits for the next attempt to be due, and tells whether the policy wants one. */
export async function waitToRetry(
  policy: RetryPolicy,
  call: Call,
  error: unknown,
  attempt: number,
): Promise<boolean> {
  if (!(await policy.when(error, attempt))) return false;
  call.onRetry?.();
  const ms = await policy.delay(attempt, error, call.index);
  if (!call.isAborted) await pause(ms, call);
  if (!call.isAborted && call.turnToRetry) await call.turnToRetry();
  return true;
}
