import { isAsyncSource } from './engine/open.js';
import { HAsyncIterator } from './h-async-iterator.js';
import { HIterator } from './h-iterator.js';
import { refuse } from './protocol/checks.js';
import { isIterable, isIterator, isThenable } from './protocol/guards.js';
import { defineMethod, methodsOf } from './protocol/install.js';
import type { AsyncItemOf, AsyncSource, ItemOf, MinipassLike, StreamOf } from './types.js';

/**
 * The key of a method, on every object, that starts a chain from an iterable or an iterator.
 * @example
 * [1, 2, 3][toExtra]().sum(); // => 6
 */
export const toExtra: unique symbol = Symbol.for('hiterator.toExtra');

declare global {
  interface Object {
    /** Gives an `HAsyncIterator` over this minipass stream. */
    [toExtra]<T>(this: MinipassLike & AsyncIterable<T>): HAsyncIterator<T>;
    /** Gives an `HIterator` over this iterable or iterator. */
    [toExtra]<T>(this: Iterable<T, unknown, never> | Iterator<T, unknown, never>): HIterator<T>;
    /** Gives an `HAsyncIterator` over this async iterable or stream. */
    [toExtra]<S extends AsyncIterable<unknown> | AsyncIterator<unknown> | StreamOf<unknown>>(
      this: S,
    ): HAsyncIterator<AsyncItemOf<S>>;
    /** Gives an `HIterator` over this, which is one of several kinds of iterable. */
    [toExtra]<S extends Iterable<unknown, unknown, never> | Iterator<unknown, unknown, never>>(
      this: S,
    ): HIterator<ItemOf<S>>;
  }
}

class ObjectMethods {
  startChain(this: unknown): unknown {
    if (isAsyncSource(this) && !isThenable(this)) return HAsyncIterator.from(this as AsyncSource);
    if (isIterable(this) || isIterator(this)) return HIterator.from(this);
    return refuse('[toExtra]: the receiver', 'an iterable or an iterator', this);
  }
}

const { startChain } = methodsOf(ObjectMethods);

if (!Object.hasOwn(Object.prototype, toExtra)) defineMethod(Object.prototype, toExtra, startChain);
