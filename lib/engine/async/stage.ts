import { isInCleanup } from '../../protocol/cleanup.js';
import { closeAll } from '../../protocol/close.js';
import {
  type AsyncCursor,
  type Closable,
  type CloseOptions,
  DONE,
  Failure,
  isAsync,
  isDone,
  isEnd,
  type Sink,
  tryRead,
} from '../../protocol/cursor.js';
import { isThenable } from '../../protocol/guards.js';
import { Queue } from '../../protocol/queue.js';
import { PendingPulls } from '../pending-pulls.js';
import { isSkip, Kind, SKIP } from '../signals.js';
import { Stage } from '../stage.js';

/** An outcome from the input that has not been passed on yet. */
export interface Arrival {
  outcome: unknown;
  /** The callback's result or `Failure`, or `SKIP` while that is awaited. An end is its own result. */
  result: unknown;
}

/** Stages call each other directly up to this depth, then go on from a microtask. */
const MAX_DEPTH = 100;
let depth = 0;

/**
 * Runs a stage by demand. Callbacks start as items arrive, so they overlap when pulls do, but
 * steps are run, and pulls answered, strictly in order. Only thenables are awaited.
 */
export class AsyncStage extends Stage implements AsyncCursor {
  declare input: AsyncCursor | undefined;
  readonly waiting = new PendingPulls();
  arrivals = new Queue<Arrival>();
  /** Pulls on the input whose outcome has not been passed on yet. */
  asked = 0;
  /** Waiting for the inner cursor, or for closes to finish. */
  blocked?: boolean;
  #width = this.kind < Kind.Step ? Infinity : 1;
  /** An end is in sight, so further items from the input are ignored. */
  #deaf?: boolean;
  #closed?: boolean;
  pumping?: boolean;

  /** While the inputs are being closed: who else is waiting for that. */
  #onClosed?: (() => void)[];

  request(sink: Sink): void {
    // A reader that is still owed items hears of the end after those.
    if (!this.#closed || this.waiting.has(sink)) return this.waiting.add(sink, this);
    const answer = (): void => this.waiting.answerOutOfTurn(sink, DONE);
    const closing = this.#whenClosed();
    if (closing) void closing.then(answer);
    else answer();
  }

  override close(options?: CloseOptions, stack?: Closable[]): void | Promise<void> {
    if (!stack) return closeAll([this], options);
    const earlierClose = this.#whenClosed();
    this.#closed = true;
    this.surrender(stack);
    if (!options?.graceful || !this.waiting.length) this.forget();
    this.pump();
    return earlierClose;
  }

  override surrender(stack: Closable[]): Closable[] {
    if (!this.holdsOpen()) return super.surrender(stack);
    const waiters: (() => void)[] = [];
    this.#onClosed = waiters;
    stack.push({
      close: () => {
        this.#onClosed = undefined;
        for (const wake of waiters) wake();
      },
    });
    return super.surrender(stack);
  }

  /** A promise if a close is under way. It does not reject: a failure goes to whoever began that close. */
  #whenClosed(): Promise<void> | undefined {
    const waiters = this.#onClosed;
    return waiters && !isInCleanup() ? new Promise((wake) => waiters.push(wake)) : undefined;
  }

  override overlap(pulls: number): this {
    this.#width = pulls;
    return this;
  }

  override forget(): void {
    super.forget();
    this.#deaf = true;
    this.blocked = false;
    this.arrivals = new Queue();
  }

  /** Works toward answering the oldest pull, until all that is left is to wait. */
  pump(): void {
    if (this.pumping) return;
    if (depth > MAX_DEPTH) return void Promise.resolve().then(() => this.pump());
    this.pumping = true;
    depth++;
    try {
      while (this.waiting.length && !this.blocked) {
        const { inner, input, asked } = this;
        if (inner) {
          this.blocked = true;
          if (isAsync(inner)) inner.request(this.#takeInner);
          else this.#takeInner(tryRead(inner));
        } else if (this.status || !(input ?? asked)) {
          this.#finish(DONE);
        } else if (this.arrivals.length && !isSkip(this.arrivals.peek()!.result)) {
          this.asked--;
          this.#settle(this.arrivals.shift());
        } else if (input && !this.#deaf && asked < this.#width && asked < this.waiting.length) {
          this.asked++;
          input.request(this.takeInput);
        } else break;
      }
    } finally {
      depth--;
      this.pumping = false;
    }
  }

  readonly takeInput = (outcome: unknown): void => {
    const ends = isEnd(outcome);
    if (ends) this.input = undefined;
    if (this.#deaf) return;
    // Queued before the callback runs, in case that pulls this very stage.
    const arrival: Arrival = { outcome, result: SKIP };
    this.arrivals.push(arrival);
    try {
      this.expect(arrival, ends ? outcome : this.callBack(outcome));
    } catch (error) {
      this.expect(arrival, new Failure(error));
    }
    this.pump();
  };

  /** Records the result for an arrival, once any thenable that a callback gave has settled. */
  expect(arrival: Arrival, result: unknown): void {
    if (this.callback && isThenable(result)) {
      const resume = (settled: unknown): void => {
        this.expect(arrival, settled);
        this.pump();
      };
      Promise.resolve(result).then(resume, (error: unknown) => resume(new Failure(error)));
    } else {
      this.#deaf ||= isEnd(result);
      arrival.result = result;
    }
  }

  answer(outcome: unknown): void {
    this.waiting.answer(outcome);
  }

  #settle({ outcome, result }: Arrival): void {
    if (result instanceof Failure) return this.#finish(result);
    try {
      result = isDone(outcome) ? this.drain() : this.conclude(outcome, result);
    } catch (error) {
      return this.#finish(new Failure(error));
    }
    if (!isSkip(result)) this.answer(result);
  }

  readonly #takeInner = (outcome: unknown): void => {
    this.blocked = false;
    if (isEnd(outcome)) this.dropInner();
    else this.answer(outcome);
    if (outcome instanceof Failure) this.#finish(outcome);
    this.pump();
  };

  /** Closes whatever is still open, and only then answers with `end`. */
  #finish(end: unknown): void {
    const stack = this.surrender([]);
    this.forget();
    if (!stack.length) return this.answer(end);
    const resume = (outcome: unknown): void => {
      this.answer(outcome);
      this.blocked = false;
      this.pump();
    };
    this.blocked = true;
    new Promise((resolve) => resolve(closeAll(stack))).then(
      () => resume(end),
      (error: unknown) => resume(isDone(end) ? new Failure(error) : end),
    );
  }
}
