import { checkBoolean } from '../protocol/checks.js';
import { type Cursor, noop } from '../protocol/cursor.js';
import { onAbort } from '../platform/abort.js';
import { namedError } from '../platform/globals.js';
import { checkDelay, Timer } from '../platform/timer.js';
import { guard, owning } from '../engine/stages.js';
import { RateLimit } from './rate-limit.js';
import { checkRetry, retrying, type RetryPolicy } from './retry.js';
import type { Awaitable, CallContext, CallOptions } from '../types.js';

export type CallMapper<T, U> = (value: T, index: number, context: CallContext) => Awaitable<U>;

type Attempt<U> = (signal: AbortSignal) => Promise<U>;

/** Gives an attempt a signal of its own, which aborts with the call's or after `ms`. */
function withinTime<U>(attempt: Attempt<U>, ms: number, callSignal: AbortSignal): Promise<U> {
  return new Promise((resolve, reject) => {
    const controller = new AbortController();
    const fail = (error: unknown): void => {
      timer.stop();
      stopListening();
      reject(error);
    };
    const timer = new Timer(() => {
      const error = namedError('TimeoutError', `mapConcurrent: no result within ${ms} ms`);
      fail(error);
      controller.abort(error);
    });
    timer.start(ms);
    // This stays after a success, since a close aborts a result that is not delivered yet.
    const stopListening = onAbort(callSignal, (reason) => {
      timer.stop();
      controller.abort(reason);
      reject(reason);
    });
    attempt(controller.signal).then((result) => {
      timer.stop();
      resolve(result);
    }, fail);
  });
}

/** What the options `retry`, `rate`, `timeout`, `settle` and `drain` do to the calls of one iteration. */
export class CallPolicy {
  readonly #retry: RetryPolicy;
  readonly #rate: RateLimit | undefined;
  readonly #timeout: number | undefined;
  readonly #settles: boolean;
  /** With `drain`, the results of the callbacks that have not settled. */
  readonly #running: Set<Promise<unknown>> | undefined;

  constructor({ retry, rate, timeout, settle = false, drain = false }: Partial<CallOptions>) {
    this.#retry = checkRetry('mapConcurrent', retry);
    if (rate !== undefined) this.#rate = new RateLimit('mapConcurrent: rate', rate);
    if (timeout !== undefined) this.#timeout = checkDelay('mapConcurrent: timeout', timeout);
    this.#settles = checkBoolean('mapConcurrent: settle', settle);
    if (checkBoolean('mapConcurrent: drain', drain)) this.#running = new Set();
  }

  /** Each option that is not set costs nothing. */
  applyTo<T>(mapper: CallMapper<T, unknown>): CallMapper<T, unknown> {
    const isSimple = this.#retry.times === 0 && !this.#rate && this.#timeout === undefined;
    if (isSimple && !this.#running && !this.#settles) return mapper;
    return (item, index, context) => {
      const call = (given: CallContext): Promise<unknown> =>
        this.#track(new Promise((resolve) => resolve(mapper(item, index, given))));
      const result = isSimple ? call(context) : this.#makeAttempts(call, context.signal);
      return this.#settles ? Promise.allSettled([result]).then(([settled]) => settled) : result;
    };
  }

  /** Has the end of `output` wait for the callbacks, if that was asked for. */
  drained<U>(output: Cursor<U>): Cursor<U> {
    const running = this.#running;
    if (!running) return output;
    return owning(guard(output), { close: () => Promise.allSettled(running).then(noop) });
  }

  #makeAttempts<U>(
    call: (context: CallContext) => Promise<U>,
    callSignal: AbortSignal,
  ): Promise<U> {
    return retrying(this.#retry, callSignal, (attempt) => {
      const run: Attempt<U> = (signal) => call({ signal, attempt });
      const start = (): Promise<U> =>
        this.#timeout === undefined ? run(callSignal) : withinTime(run, this.#timeout, callSignal);
      return this.#rate ? this.#rate.run(start, callSignal) : start();
    });
  }

  #track<U>(result: Promise<U>): Promise<U> {
    const running = this.#running;
    if (running) {
      const forget = (): unknown => running.delete(result);
      running.add(result);
      result.then(forget, forget);
    }
    return result;
  }
}
