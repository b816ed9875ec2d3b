import { BOOM } from './sources.js';

/** A signal that counts its listeners. */
export function watchedController() {
  const controller = new AbortController();
  const { signal } = controller;
  const listeners = new Set();
  for (const [method, note] of [
    ['addEventListener', 'add'],
    ['removeEventListener', 'delete'],
  ]) {
    const original = signal[method].bind(signal);
    signal[method] = (name, listener) => (listeners[note](listener), original(name, listener));
  }
  return { signal, listeners, abort: () => controller.abort(BOOM) };
}

/** Unlike `AbortSignal.timeout`, it follows fake timers. */
export function abortAfter(ms, reason) {
  const controller = new AbortController();
  setTimeout(() => controller.abort(reason), ms);
  return controller.signal;
}
