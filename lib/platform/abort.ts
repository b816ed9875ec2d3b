import { optionalObject, refuse } from '../protocol/checks.js';
import { noop } from '../protocol/cursor.js';
import { hasMethod, type Unchecked } from '../protocol/guards.js';
import { inThisContext } from './async-context.js';
import { checkGlobal, namedError } from './globals.js';
import type { CallContext } from '../types.js';

/** By its shape, since it may come from a polyfill or another realm. */
export const isSignal = (value: unknown): value is AbortSignal =>
  hasMethod(value, 'addEventListener') && 'aborted' in (value as object);

export const checkSignal = (subject: string, value: unknown): AbortSignal =>
  isSignal(value) ? value : refuse(subject, 'an AbortSignal', value);

/** The `signal` among a method's options. `null` means no signal, as it does to `fetch`. */
export function signalIn(method: string, options: unknown): AbortSignal | undefined {
  if (isSignal(options))
    throw new TypeError(`${method}: options must be { signal }, got the signal itself`);
  const { signal } = optionalObject(`${method}: options`, options);
  return signal == null ? undefined : checkSignal(`${method}: signal`, signal);
}

/** The `until` among a source's options, which stops it with no error. */
export function untilIn(method: string, options: unknown): AbortSignal | undefined {
  const { until } = optionalObject(`${method}: options`, options);
  return until == null ? undefined : checkSignal(`${method}: until`, until);
}

export const abortError = (): Error => namedError('AbortError', 'The operation was aborted');

/** The signals of older polyfills have no reason. */
export const reasonOf = ({ reason }: AbortSignal): unknown =>
  reason === undefined ? abortError() : reason;

/** One listener serves all who wait for a signal, since Node warns of a leak past ten. */
class AbortListener {
  readonly callbacks = new Set<(reason: unknown) => void>();
  readonly notify: () => void;

  constructor(signal: AbortSignal) {
    this.notify = () => this.callbacks.forEach((callback) => callback(reasonOf(signal)));
  }
}

const listeners = /* @__PURE__ */ new WeakMap<AbortSignal, AbortListener>();

/**
 * Calls back with the reason, at once if the signal has aborted, and in this call's async context
 * rather than that of whoever aborts. Gives a function that stops listening.
 */
export function onAbort(
  signal: AbortSignal | undefined,
  callback: (reason: unknown) => void,
): () => void {
  if (!signal) return noop;
  if (signal.aborted) {
    callback(reasonOf(signal));
    return noop;
  }
  if (!listeners.has(signal)) listeners.set(signal, new AbortListener(signal));
  const { callbacks, notify } = listeners.get(signal)!;
  if (callbacks.size === 0) signal.addEventListener('abort', notify, { once: true });
  const bound = inThisContext(callback);
  callbacks.add(bound);
  return () => {
    if (callbacks.delete(bound) && callbacks.size === 0)
      signal.removeEventListener('abort', notify);
  };
}

/** An `AbortController` that is made only if its signal is read, since making one costs more than most calls. */
export class LazyController {
  #controller: AbortController | undefined;
  #isAborted = false;
  #reason: unknown;

  get signal(): AbortSignal {
    if (!this.#controller) {
      checkGlobal('signal', 'AbortController');
      this.#controller = new AbortController();
      if (this.#isAborted) this.#controller.abort(this.#reason);
    }
    return this.#controller.signal;
  }

  abort(reason?: unknown): void {
    if (this.#isAborted) return;
    this.#isAborted = true;
    this.#reason = reason;
    this.#controller?.abort(reason);
  }
}

const READS_SIGNAL: ProxyHandler<{ signal: LazyController; attempt: number }> = {
  get: (context, key) => (key === 'signal' ? context.signal.signal : (context as Unchecked)[key]),
};

/**
 * What a callback gets. `signal` is its own property, so that spreading takes it along,
 * and a `Proxy` is several times cheaper to make than an own getter.
 */
export const contextOf = (controller: LazyController, attempt = 1): CallContext =>
  new Proxy({ signal: controller, attempt }, READS_SIGNAL) as never;
