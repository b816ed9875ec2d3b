import { awaitingValues } from '../../lib/protocol/async-from-sync.js';
import { closeAsyncIterator, isFullGenerator } from '../../lib/protocol/async-reader.js';
import { checkObject } from '../../lib/protocol/checks.js';
import { DONE, noop, toResult } from '../../lib/protocol/cursor.js';
import { type AnyFunction, ASYNC_ITERATOR, type Unchecked } from '../../lib/protocol/guards.js';
import { observePromises } from '../../lib/protocol/promises.js';
import { Queue } from '../../lib/protocol/queue.js';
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
  /** How many pending pulls have not reached the iterator, and what wakes each. */
  private held = 0;
  private wakers?: Queue<() => void>;
  private closed?: Promise<void>;
  private idle?: Promise<void>;
  private onIdle?: () => void;

  constructor(iterator: Unchecked) {
    this.iterator = iterator;
    this.next = iterator.next as AnyFunction;
  }

  /** Pulls may overlap, and each settles as soon as the iterator answers it. */
  async pull(unread?: boolean): Promise<Result> {
    if (!this.isOpen) return end();
    let item: unknown = DONE;
    this.pending++;
    try {
      if (this.mustHold()) {
        this.held++;
        await new Promise<void>((wake) => {
          this.wakers ??= new Queue();
          this.wakers.push(wake);
        });
        this.held--;
        if (!this.isOpen) return end();
      }
      item = itemOf(await this.next.call(this.iterator), unread);
      return toResult(item);
    } finally {
      if (item === DONE) this.isOpen = false;
      if (this.wakers?.length) this.wakers.shift()();
      if (--this.pending === 0) this.onIdle?.();
    }
  }

  /** Settles when no pull is pending. For a reader that has made its last pull. */
  whenIdle(): Promise<void> | undefined {
    if (this.pending === 0) return undefined;
    this.idle ??= new Promise((resolve) => {
      this.onIdle = resolve;
    });
    return this.idle;
  }

  /**
   * Does not wait while a pull is pending: an async generator would answer only after that pull.
   * A later call waits on the same terms, and reports no failure.
   */
  async close(): Promise<void> {
    let closing = this.closed;
    if (this.isOpen) {
      this.isOpen = false;
      closing = closeAsyncIterator(this.iterator);
      this.closed = closing.catch(noop);
    }
    if (this.pending === 0) await closing;
  }

  private mustHold(): boolean {
    return this.held > 0 || isFullGenerator(this.iterator, this.pending);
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
