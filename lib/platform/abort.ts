import { refuse } from '../protocol/checks.js';
import { noop } from '../protocol/cursor.js';
import { hasMethod } from '../protocol/guards.js';
import { namedError } from './globals.js';

/** By its shape, since it may come from a polyfill or another realm. */
export const isSignal = (value: unknown): value is AbortSignal =>
  hasMethod(value, 'addEventListener') && 'aborted' in (value as object);

export const checkSignal = (subject: string, value: unknown): AbortSignal =>
  isSignal(value) ? value : refuse(subject, 'an AbortSignal', value);

/** The signals of older polyfills have no reason. */
const reasonOf = ({ reason }: AbortSignal): unknown =>
  reason === undefined ? namedError('AbortError', 'The operation was aborted') : reason;

/** Calls back with the reason, at once if the signal has aborted. Gives a function that stops listening. */
export function onAbort(signal: AbortSignal, callback: (reason: unknown) => void): () => void {
  const listener = (): void => callback(reasonOf(signal));
  if (signal.aborted) {
    listener();
    return noop;
  }
  signal.addEventListener('abort', listener, { once: true });
  return () => signal.removeEventListener('abort', listener);
}
