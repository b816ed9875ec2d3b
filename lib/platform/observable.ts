import { type AnyFunction, hasMethod, isFunction } from '../protocol/guards.js';

/** An RxJS `Subject` has a `next` too, which takes an item and gives none. An iterator has no `complete`. */
export const isObservable = (value: unknown): boolean =>
  hasMethod(value, 'subscribe') && (!hasMethod(value, 'next') || hasMethod(value, 'complete'));

interface Observer {
  next(item: unknown): void;
  error(error: unknown): void;
  complete(): void;
}

/**
 * Gives a function that unsubscribes. RxJS and most libraries give a subscription for that, and some
 * a function. The web's `Observable` gives nothing, and takes a signal.
 */
export function subscribe(
  observable: unknown,
  observer: Observer,
  options: { signal: AbortSignal },
): () => unknown {
  const subscription = (observable as Record<string, AnyFunction>).subscribe(observer, options);
  if (isFunction(subscription)) return subscription;
  return () => (subscription as { unsubscribe?(): unknown } | undefined)?.unsubscribe?.();
}
