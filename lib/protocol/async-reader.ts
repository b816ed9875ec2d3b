import { runCleanup } from './cleanup.js';
import { type AsyncCursor, type CloseOptions, Failure, noop, type Sink } from './cursor.js';
import type { AnyFunction, Unchecked } from './guards.js';
import { Queue } from './queue.js';
import { checkReturned, getMethod, itemOf } from './reader.js';

/** The standard's `return` gets no argument, so an iterator of ours that can use a reason has this method too. */
export const CANCEL: unique symbol = Symbol();

/** The standard's AsyncIteratorClose, with no error pending. */
export async function closeAsyncIterator(iterator: unknown, reason?: unknown): Promise<void> {
  const cancel = reason === undefined ? undefined : getMethod(iterator, CANCEL);
  if (cancel) {
    await cancel.call(iterator, reason);
    return;
  }
  const method = getMethod(iterator, 'return');
  if (method) checkReturned(await runCleanup(() => method.call(iterator)));
}

/** A cursor over a foreign async iterator. */
export class AsyncReader implements AsyncCursor {
  declare readonly iterator: Unchecked;
  declare readonly next: AnyFunction;
  /** One for each pull that is pending. */
  readonly #sinks = new Queue<Sink>();
  /** Pending pulls that a wrapper has forwarded to the iterator itself. */
  forwarded = 0;
  /** A pull has ended or failed, and is waiting for earlier ones to be answered. */
  #hasEnded = false;
  #answered?: Promise<void>;

  constructor(iterator: Unchecked) {
    this.iterator = iterator;
    this.next = iterator.next as AnyFunction;
  }

  request(sink: Sink): void {
    let pulled: Promise<unknown>;
    try {
      pulled = Promise.resolve(this.next.call(this.iterator));
    } catch (error) {
      pulled = Promise.reject(error);
    }
    if (this.#sinks.length === 0) this.#hasEnded = false;
    else {
      const end = (): void => void (this.#hasEnded = true);
      pulled.then((result) => (result as Unchecked).done && end()).catch(end);
      pulled = inTurn(this.#answered, pulled);
    }
    this.#sinks.push(sink);
    this.#answered = pulled.then(this.#onResult, this.#onError);
  }

  close(options?: CloseOptions): Promise<void> | undefined {
    return this.#hasEnded && this.#sinks.length > 0
      ? undefined
      : this.unlessPulling(closeAsyncIterator(this.iterator, options?.reason));
  }

  /** Closing is not awaited while a pull is pending: an async generator would answer only after that pull. */
  unlessPulling<T>(closing: Promise<T>): Promise<T> | undefined {
    return this.#sinks.length + this.forwarded > 0 ? void closing.catch(noop) : closing;
  }

  readonly #onResult = (result: unknown): void => {
    let outcome;
    try {
      outcome = itemOf(result);
    } catch (error) {
      outcome = new Failure(error);
    }
    this.#sinks.shift()(outcome);
  };

  readonly #onError = (error: unknown): void => this.#sinks.shift()(new Failure(error));
}

/** Settles as `promise` does, but not before `earlier`, which must not reject. */
export function inTurn<T>(earlier: unknown, promise: Promise<T>): Promise<T> {
  promise.catch(noop); // it may reject while it waits for its turn
  return Promise.resolve(earlier).then(() => promise);
}
