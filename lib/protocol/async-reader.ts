import { runCleanup } from './cleanup.js';
import { type AsyncCursor, type CloseOptions, noop, type Pulled, toResult } from './cursor.js';
import { type AnyFunction, isTagged, type Unchecked } from './guards.js';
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

/** An async generator runs one pull at a time anyway, and V8 takes quadratic time to queue more. */
const GENERATOR_PULLS = 256;

export const isFullGenerator = (iterator: Unchecked, pending: number): boolean =>
  pending > GENERATOR_PULLS && isTagged(iterator, 'AsyncGenerator');

/** A cursor over a foreign async iterator. */
export class AsyncReader implements AsyncCursor {
  declare readonly iterator: Unchecked;
  declare readonly next: AnyFunction;
  /** How many calls of the iterator have not settled. */
  pending = 0;
  /** A pull has ended or failed, and is waiting for earlier ones to settle. */
  #hasEnded = false;
  #latest?: Promise<unknown>;
  /** How many pulls wait here, and have not reached the iterator. */
  #waiting = 0;

  constructor(iterator: Unchecked) {
    this.iterator = iterator;
    this.next = iterator.next as AnyFunction;
  }

  async pull(): Promise<Pulled> {
    try {
      return toResult(itemOf(await this.startPull()));
    } finally {
      this.pending--;
    }
  }

  takeBuffered(): Pulled | undefined {
    return undefined;
  }

  /** `pull` without a promise of its own. The caller checks the result, and lowers `pending` once it has settled. */
  startPull(): Promise<unknown> {
    const overlaps = this.pending++ > 0;
    let pulled: Promise<unknown>;
    try {
      pulled =
        overlaps && this.#isCrowded()
          ? this.#pullLater()
          : Promise.resolve(this.next.call(this.iterator));
    } catch (error) {
      pulled = Promise.reject(error);
    }
    if (overlaps) pulled = this.#keepOrder(pulled);
    else this.#hasEnded = false;
    this.#latest = pulled;
    return pulled;
  }

  close(options?: CloseOptions): Promise<void> | undefined {
    return this.#hasEnded && this.pending > 0
      ? undefined
      : this.unlessPulling(closeAsyncIterator(this.iterator, options?.reason));
  }

  /** Closing is not awaited while a pull is pending: an async generator would answer only after that pull. */
  unlessPulling<T>(closing: Promise<T>): Promise<T> | undefined {
    if (this.pending === 0) return closing;
    closing.catch(noop);
    return undefined;
  }

  #isCrowded(): boolean {
    return this.#waiting > 0 || isFullGenerator(this.iterator, this.pending);
  }

  async #pullLater(): Promise<unknown> {
    this.#waiting++;
    await this.#latest?.catch(noop);
    this.#waiting--;
    return this.next.call(this.iterator);
  }

  #keepOrder(pulled: Promise<unknown>): Promise<unknown> {
    const end = (): void => {
      this.#hasEnded = true;
    };
    pulled.then((result) => (result as Unchecked).done && end()).catch(end);
    return inTurn(this.#latest?.catch(noop), pulled);
  }
}

/** Settles as `promise` does, but not before `earlier`, which must not reject. */
function inTurn<T>(earlier: unknown, promise: Promise<T>): Promise<T> {
  promise.catch(noop); // it may reject while it waits for its turn
  return Promise.resolve(earlier).then(() => promise);
}
