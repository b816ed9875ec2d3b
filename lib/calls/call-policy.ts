import { checkBoolean, itemAt, messageAbout } from '../protocol/checks.js';
import { type Cursor, Failure, noop } from '../protocol/cursor.js';
import { settle, whenSettled } from '../protocol/promises.js';
import { abortError, contextOf, type LazyController } from '../platform/abort.js';
import { namedError } from '../platform/globals.js';
import { checkTimeLimit, Timer } from '../platform/timer.js';
import { guard, owning } from '../engine/stages.js';
import type { Call } from './call.js';
import { checkRetry, type RetryPolicy, waitToRetry } from './retry.js';
import { type SharedTurns, turnsFor } from './turns.js';
import { type Weigher, weigherFor } from './weight.js';
import type { CallOptions } from './options.js';
import type { Awaitable, CallContext } from '../types.js';

type Action<R> = (context: CallContext) => Awaitable<R>;
type Finish<R> = (outcome: R | Failure) => void;

/**
 * What the options `retry`, `rate`, `timeout` and `drain` do to the calls of one iteration. It works
 * by callbacks and adds no promise, so an option that never takes effect changes no order.
 */
export class CallPolicy {
  readonly #method: string;
  readonly #retry: RetryPolicy;
  readonly #rate: SharedTurns | undefined;
  readonly #timeout: number | undefined;
  readonly #onLate: (result: unknown) => void;
  readonly #timers = new Set<Timer>();
  /** With `drain`, a promise for each callback that has not settled. */
  readonly #unsettled: Set<Promise<void>> | undefined;

  /** @param onLate Gets a result that comes after its attempt has timed out. */
  constructor(
    method: string,
    { retry, rate, timeout, drain = false }: Partial<CallOptions>,
    onLate: (result: unknown) => void = noop,
  ) {
    this.#onLate = onLate;
    this.#method = method;
    this.#retry = checkRetry(method, retry);
    if (rate !== undefined) this.#rate = turnsFor(`${method}: rate`, rate);
    if (timeout !== undefined) this.#timeout = checkTimeLimit(`${method}: timeout`, timeout);
    if (checkBoolean(`${method}: drain`, drain)) this.#unsettled = new Set();
  }

  /** Whether a call is a single attempt that nothing delays, times or waits for. */
  get isIdle(): boolean {
    return (
      this.#retry.times === 0 && !this.#rate && this.#timeout === undefined && !this.#unsettled
    );
  }

  /** Checks the option `weight`, which means nothing without a rate. */
  weigherFor<T>(weight: unknown): Weigher<T> | undefined {
    const rate = this.#rate;
    if (!rate || weight === undefined) return undefined;
    if (!rate.takesWeights)
      throw new TypeError(
        `${this.#method}: rate is from an older copy of hiterator, which would ignore weight`,
      );
    return weigherFor(this.#method, weight, rate.count);
  }

  /** Makes attempts until one succeeds, the policy gives up or the call is aborted. `finish` gets the last outcome. */
  run<R>(call: Call, action: Action<R>, finish: Finish<R>, attempt = 1): void {
    const take =
      attempt > this.#retry.times ? finish : this.#retrying(call, action, finish, attempt);
    const rate = this.#rate;
    if (!rate) return this.#attempt(call, action, take, attempt);
    const giveUp = rate.take(() => {
      call.stopWaiting = undefined;
      this.#attempt(call, action, take, attempt);
    }, call.weight);
    if (!giveUp) return;
    call.stopWaiting = () => {
      giveUp();
      finish(new Failure(abortError()));
    };
  }

  /** Calls a further callback of a call, once. Only `drain` applies to it. */
  runOnce<A, R>(action: (argument: A) => Awaitable<R>, argument: A, finish: Finish<R>): void {
    settle(action, argument, this.#unsettled ? tracked(this.#unsettled, finish) : finish);
  }

  /** An aborted attempt keeps its timeout, since its result may be awaited. A close cancels all timeouts. */
  stopTimers(): void {
    this.#timers.forEach((timer) => timer.stop());
  }

  /** With `drain`, makes the end of `output` wait for the callbacks. */
  drained<U>(output: Cursor<U>): Cursor<U> {
    const unsettled = this.#unsettled;
    if (!unsettled) return output;
    return owning(guard(output), { close: () => Promise.all(unsettled).then(noop) });
  }

  #retrying<R>(call: Call, action: Action<R>, finish: Finish<R>, attempt: number): Finish<R> {
    return (outcome) => {
      if (!(outcome instanceof Failure) || call.isAborted) return finish(outcome);
      whenSettled(waitToRetry(this.#retry, call, outcome.error, attempt), (isDue) => {
        if (isDue instanceof Failure) finish(isDue);
        else if (isDue && !call.isAborted) this.run(call, action, finish, attempt + 1);
        else finish(outcome);
      });
    };
  }

  #attempt<R>(call: Call, action: Action<R>, finish: Finish<R>, attempt: number): void {
    const controller = call.nextAttempt();
    let take = finish;
    if (this.#timeout !== undefined) take = this.#withinTime(call, attempt, controller, take);
    if (this.#unsettled) take = tracked(this.#unsettled, take);
    settle(action, contextOf(controller, attempt), take);
  }

  #withinTime<R>(
    { index }: Call,
    attempt: number,
    controller: LazyController,
    finish: Finish<R>,
  ): Finish<R> {
    const ms = this.#timeout!;
    const finishOnce: Finish<R> = (outcome) => {
      timer.stop();
      if (this.#timers.delete(timer)) finish(outcome);
      else if (!(outcome instanceof Failure)) this.#onLate(outcome);
    };
    const timer = new Timer(() => {
      const message = messageAbout(
        itemAt(`${this.#method}: no result`, index),
        `within ${ms} ms, in attempt ${attempt}`,
      );
      const error = namedError('TimeoutError', message);
      controller.abort(error);
      finishOnce(new Failure(error));
    });
    this.#timers.add(timer);
    timer.start(ms);
    return finishOnce;
  }
}

/** Keeps a promise in `unsettled` until the function that it gives is called. */
function tracked<R>(unsettled: Set<Promise<void>>, finish: Finish<R>): Finish<R> {
  let noteSettled = noop;
  const settling = new Promise<void>((resolve) => {
    noteSettled = resolve;
  });
  unsettled.add(settling);
  return (outcome) => {
    unsettled.delete(settling);
    noteSettled();
    finish(outcome);
  };
}
