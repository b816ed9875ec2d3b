import { itemAt, messageAbout } from './checks.js';
import { Failure, noop } from './cursor.js';
import { isTagged, isThenable } from './guards.js';

/** Keeps a rejection from counting as unhandled. Real promises only: a thenable's own `then` may start its work. */
export function observePromise(value: unknown): void {
  if (typeof value !== 'object') return;
  if (!(value instanceof Promise || isTagged(value, 'Promise'))) return;
  try {
    void Promise.prototype.then.call(value, undefined, noop);
  } catch {
    // It only looks like a promise.
  }
}

/** For the result of a callback that is never awaited. */
export function checkSync<R>(name: string, result: R, index: number): R {
  if (!isThenable(result)) return result;
  observePromise(result);
  throw new TypeError(messageAbout(itemAt(name, index), 'must be synchronous, got a promise'));
}

/** The promises in an array or a `Set` are under way, and a later one may reject before it is reached. */
export function observePromises(source: unknown): void {
  if (Array.isArray(source) || isTagged(source, 'Set'))
    (source as Partial<Set<unknown>>).forEach?.(observePromise);
}

type Listener = (failure?: Failure) => void;

/** A `then` cannot be undone, so a promise that is pending gets one for all its listeners. */
const listenersOf = /* @__PURE__ */ new WeakMap<object, Set<Listener>>();

function startListening(promise: PromiseLike<unknown>): Set<Listener> {
  const listeners = new Set<Listener>();
  listenersOf.set(promise, listeners);
  whenSettled(promise, (outcome) => {
    listenersOf.delete(promise);
    listeners.forEach((listener) => listener(outcome instanceof Failure ? outcome : undefined));
  });
  return listeners;
}

/** Calls back when the promise settles. Gives a function that stops listening, and leaves nothing behind. */
export function onceSettled(promise: PromiseLike<unknown>, listener: Listener): () => void {
  const listeners = listenersOf.get(promise) ?? startListening(promise);
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
  };
}

/** Hands `take` the value of a promise, or a `Failure`. */
export function whenSettled<R>(
  promise: PromiseLike<R>,
  take: (outcome: R | Failure) => void,
): void {
  Promise.resolve(promise).then(take, (error: unknown) => take(new Failure(error)));
}

/** Hands `take` the awaited result of `action`, or a `Failure`: at once, unless it gives a thenable. */
export function settle<A, R>(
  action: (argument: A) => R | PromiseLike<R>,
  argument: A,
  take: (outcome: R | Failure) => void,
): void {
  let outcome;
  try {
    outcome = action(argument);
    if (isThenable(outcome)) return whenSettled(outcome, take);
  } catch (error) {
    outcome = new Failure(error);
  }
  take(outcome);
}
