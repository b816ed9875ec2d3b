import type { Callback } from './stages.js';
import type { Awaitable } from '../types.js';

export type PairCallback<T, R> = (left: T, right: T, index: number) => Awaitable<R>;

/** Turns a callback on `(left, right, index of left)` into one on items. The first item has no call. */
export function pairwise<T, R>(callback: PairCallback<T, R>): Callback<T, R | undefined> {
  let previous: T;
  return (item, index) => {
    const left = previous;
    previous = item;
    return index === 0 ? undefined : callback(left, item, index - 1);
  };
}
