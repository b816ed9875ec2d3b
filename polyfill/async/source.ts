import { awaitingValues } from '../../lib/protocol/async-from-sync.js';
import { closeAsyncIterator, inTurn } from '../../lib/protocol/async-reader.js';
import { checkObject } from '../../lib/protocol/checks.js';
import { DONE, noop, toResult } from '../../lib/protocol/cursor.js';
import { type AnyFunction, ASYNC_ITERATOR, type Unchecked } from '../../lib/protocol/guards.js';
import { observePromises } from '../../lib/protocol/promises.js';
import { callIteratorMethod, flatten, getMethod, itemOf } from '../../lib/protocol/reader.js';

/** Items travel boxed, since a promise would unwrap one that is itself a promise. */
export type Result = IteratorResult<unknown, undefined>;

export const end = (): Result => toResult(DONE);

/** An async iterable, else a sync one, else a bare iterator. */
export function flattenAsync(value: unknown): Unchecked {
  const method = getMethod(value, ASYNC_ITERATOR);
  if (method) return callIteratorMethod(method, value);
  observePromises(value);
  return awaitingValues(flatten(value));
}

/** An async iterator that is being read. It is closed once at most, and never after it ended or threw. */
export class Source {
  isOpen = true;
  private readonly iterator: Unchecked;
  private readonly next: AnyFunction;
  private pending = 0;
  private latest: unknown;
  private closed?: Promise<void>;

  constructor(iterator: Unchecked) {
    this.iterator = iterator;
    this.next = iterator.next as AnyFunction;
  }

  /** Pulls may overlap. They settle in order. */
  pull(unread?: boolean): Promise<Result> {
    if (!this.isOpen) return Promise.resolve(end());
    const pulled = this.pending > 0 ? inTurn(this.latest, this.step(unread)) : this.step(unread);
    this.pending++;
    this.latest = pulled.then(this.onSettled, this.onSettled);
    return pulled;
  }

  /** Does not wait while a pull is pending: an async generator would answer only after that pull. */
  async close(): Promise<void> {
    if (!this.isOpen) return this.closed;
    this.isOpen = false;
    const closing = closeAsyncIterator(this.iterator);
    const settled = closing.catch(noop);
    if (this.pending > 0) return;
    this.closed = settled;
    await closing;
  }

  /** Runs `action`. If that fails, closes the source and waits for it before failing too. */
  async guard<R>(action: () => R | Promise<R>): Promise<R> {
    try {
      return await action();
    } catch (error) {
      await this.close().catch(noop);
      throw error;
    }
  }

  private readonly onSettled = (): void => {
    this.pending--;
  };

  private async step(unread?: boolean): Promise<Result> {
    let item: unknown = DONE;
    try {
      item = itemOf(await this.next.call(this.iterator), unread);
      return toResult(item);
    } finally {
      if (item === DONE) this.isOpen = false;
    }
  }
}

/** The order of the sync standard. A bad argument throws at once; `onClosing` gets the close that it starts. */
export function begin<Args>(
  receiver: unknown,
  checkArguments: () => Args,
  onClosing: (closing: Promise<void>) => void = noop,
): [Source, Args] {
  const iterator = checkObject('The receiver', receiver);
  let args;
  try {
    args = checkArguments();
  } catch (error) {
    onClosing(closeAsyncIterator(iterator).catch(noop));
    throw error;
  }
  return [new Source(iterator), args];
}
