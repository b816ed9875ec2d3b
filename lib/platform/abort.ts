import { optionalObject, refuse } from '../protocol/checks.js';
import { noop } from '../protocol/cursor.js';
import { hasMethod, type Unchecked } from '../protocol/guards.js';
import { checkGlobal, namedError } from './globals.js';
import type { CallContext } from '../types.js';

/** By its shape, since it may come from a polyfill or another realm. */
export const isSignal = (value: unknown): value is AbortSignal =>
  hasMethod(value, 'addEventListener') && 'aborted' in (value as object);

export const checkSignal = (subject: string, value: unknown): AbortSignal =>
  isSignal(value) ? value : refuse(subject, 'an AbortSignal', value);

/** The `signal` among a method's options. `null` is none, as it is to `fetch`. */
export function signalIn(method: string, options: unknown): AbortSignal | undefined {
  if (isSignal(options))
    throw new TypeError(`${method}: options must be { signal }, got the signal itself`);
  const { signal } = optionalObject(`${method}: options`, options);
  return signal == null ? undefined : checkSignal(`${method}: signal`, signal);
}

export const abortError = (): Error => namedError('AbortError', 'The operation was aborted');

/** The signals of older polyfills have no reason. */
const reasonOf = ({ reason }: AbortSignal): unknown =>
  reason === undefined ? abortError() : reason;

/** Calls back with the reason, at once if the signal has aborted. Gives a function that stops listening. */
export function onAbort(
  signal: AbortSignal | undefined,
  callback: (reason: unknown) => void,
): () => void {
  if (!signal) return noop;
  const listener = (): void => callback(reasonOf(signal));
  if (signal.aborted) {
    listener();
    return noop;
  }
  signal.addEventListener('abort', listener, { once: true });
  return () => {
    signal.removeEventListener('abort', listener);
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
