import { closeAll } from '../protocol/close.js';
import {
  type AsyncCursor,
  type Closable,
  type CloseOptions,
  DONE,
  Failure,
  isDone,
  isEnd,
  type PullOutcome,
  whenPulled,
  type WindDown,
} from '../protocol/cursor.js';
import { settle } from '../protocol/promises.js';
import { contextOf, LazyController } from '../platform/abort.js';
import { AwaitedItems } from '../engine/async/awaited-items.js';
import { discardSource, openIfNested } from '../engine/async/inner-sources.js';
import type { Sink } from '../engine/async/output-queue.js';
import { guarded } from '../engine/stages.js';

export type InnerMapper<T> = (value: T, index: number, context: { signal: AbortSignal }) => unknown;

/** One of several sources that an operator reads by itself, one item at a time. */
export interface Inner<U> extends Closable {
  /** Calls back once, and at once if the outcome is there already. */
  read(take: Sink<U>): void;
  /** The item that was read last has reached the operator's reader. */
  noteDelivered(): void;
}

/**
 * The items of what a mapper gives for one item. The mapper is called at the first read. Its signal
 * aborts at a close, unless the result is a source that has ended, or is a value or an array and has
 * been delivered: its reader may still be using the signal, as the body of a `Response` does.
 */
export class InnerCall<T, U> implements Inner<U> {
  readonly #controller = new LazyController();
  readonly #call: (context: { signal: AbortSignal }) => unknown;
  readonly #index: number;
  #source: AsyncCursor<U> | undefined;
  #keepsSignal = false;
  #isClosed = false;
  #hasEnded = false;
  #windDown: WindDown | undefined;

  constructor(mapper: InnerMapper<T>, item: T, index: number) {
    this.#call = (context) => mapper(item, index, context);
    this.#index = index;
  }

  read(take: Sink<U>): void {
    const source = this.#source;
    if (!source)
      return settle(this.#call, contextOf(this.#controller), (result) => this.#open(result, take));
    let buffered;
    try {
      buffered = source instanceof AwaitedItems ? source.takeBuffered() : undefined;
    } catch (error) {
      return this.#pass(new Failure(error), take);
    }
    if (buffered) this.#pass(buffered.done ? DONE : (buffered.value as U), take);
    else void whenPulled(source.pull(), (outcome) => this.#pass(outcome, take));
  }

  noteDelivered(): void {
    if (this.#source instanceof AwaitedItems) this.#keepsSignal = true;
  }

  close(options?: CloseOptions): void | Promise<void> {
    this.#isClosed = true;
    const abort = { close: () => this.#abort() };
    return closeAll(this.#source ? [abort, this.#source] : [abort], options);
  }

  windDown(request: WindDown): void {
    this.#windDown = request;
    if (this.#source)
      request.followed().passToInner(this.#source, () => !this.#isClosed && !this.#hasEnded);
  }

  #open(result: unknown, take: Sink<U>): void {
    if (result instanceof Failure) return this.#pass(result, take);
    if (this.#isClosed) return discardSource(result);
    try {
      const source = openIfNested<U>(result, this.#index) ?? new AwaitedItems<U>([result]);
      this.#source = source instanceof AwaitedItems ? source : (guarded(source) as AsyncCursor<U>); // it was opened as async
    } catch (error) {
      return this.#pass(new Failure(error), take);
    }
    if (this.#windDown) this.windDown(this.#windDown);
    this.read(take);
  }

  #pass(outcome: PullOutcome<U>, take: Sink<U>): void {
    if (this.#isClosed) return;
    this.#hasEnded = isEnd(outcome);
    if (isDone(outcome)) this.#keepsSignal = true;
    else if (outcome instanceof Failure) this.#abort();
    take(outcome);
  }

  #abort(): void {
    if (!this.#keepsSignal) this.#controller.abort();
  }
}
