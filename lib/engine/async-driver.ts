import { closeAll } from '../protocol/close.js';
import {
  type AsyncCursor,
  type Closable,
  DONE,
  Failure,
  isAsync,
  isEnd,
  type Sink,
  tryRead,
} from '../protocol/cursor.js';
import { isThenable } from '../protocol/guards.js';
import { Queue } from '../protocol/queue.js';
import { Kind, SKIP, Stage, Status } from './stage.js';

/** An outcome from the input that has not been applied yet. */
interface Arrival {
  outcome: unknown;
  /** The callback's result, or `SKIP` while that is awaited. */
  result: unknown;
}

/** Stages call each other directly up to this depth, then go on from a microtask. */
const MAX_DEPTH = 100;
let depth = 0;

/**
 * Runs a stage by demand. Callbacks start as items arrive, so they overlap when pulls do, but
 * steps are applied, and pulls answered, strictly in order. Only thenables are awaited.
 */
export class AsyncStage extends Stage implements AsyncCursor {
  declare input: AsyncCursor | undefined;
  private readonly waiting = new Queue<Sink>();
  private arrivals = new Queue<Arrival>();
  /** Pulls on the input whose outcome has not been applied yet. */
  private asked = 0;
  private width = this.kind < Kind.Step ? Infinity : 1;
  /** An end is in sight, so further items from the input are ignored. */
  private deaf = false;
  private closed = false;
  /** Waiting for the inner cursor, or for closes to finish. */
  private blocked = false;
  private pumping = false;

  request(sink: Sink): void {
    if (this.closed) return sink(DONE);
    this.waiting.push(sink);
    this.pump();
  }

  close(graceful?: boolean, stack?: Closable[]): void | Promise<void> {
    if (!stack) return closeAll([this], graceful);
    this.closed = true;
    this.surrender(stack);
    if (!graceful || this.waiting.length === 0) this.forget();
    this.pump();
  }

  overlap(pulls: number): this {
    this.width = pulls;
    return this;
  }

  override forget(): void {
    super.forget();
    this.deaf = true;
    this.blocked = false;
    this.arrivals = new Queue();
  }

  private pump(): void {
    if (this.pumping) return;
    if (depth > MAX_DEPTH) return void Promise.resolve().then(() => this.pump());
    this.pumping = true;
    depth++;
    try {
      while (this.waiting.length > 0 && !this.blocked && this.advance());
    } finally {
      depth--;
      this.pumping = false;
    }
  }

  /** Does one thing toward answering the oldest pull. False if all that is left is to wait. */
  private advance(): boolean {
    const { inner, input, asked } = this;
    const arrival = this.arrivals.peek();
    if (inner) {
      this.blocked = true;
      if (isAsync(inner)) inner.request(this.takeInner);
      else this.takeInner(tryRead(inner));
    } else if (this.status !== Status.Idle || !(input ?? asked)) {
      this.finish(DONE);
    } else if (arrival && arrival.result !== SKIP) {
      this.arrivals.shift();
      this.asked--;
      this.settle(arrival);
    } else if (input && !this.deaf && asked < this.width && asked < this.waiting.length) {
      this.asked++;
      input.request(this.takeInput);
    } else {
      return false;
    }
    return true;
  }

  private readonly takeInput = (outcome: unknown): void => {
    const ends = isEnd(outcome);
    if (ends) this.input = undefined;
    if (this.deaf) return;
    const arrival: Arrival = { outcome, result: undefined };
    this.arrivals.push(arrival);
    if (ends) this.deaf = true;
    else this.callBack(arrival);
    this.pump();
  };

  private callBack(arrival: Arrival): void {
    // Not ready while the callback runs, in case it pulls this very stage.
    arrival.result = SKIP;
    try {
      const result = this.call(arrival.outcome);
      if (this.callback && isThenable(result)) this.await(arrival, result);
      else arrival.result = result;
    } catch (error) {
      this.fail(arrival, error);
    }
  }

  private await(arrival: Arrival, result: PromiseLike<unknown>): void {
    Promise.resolve(result).then(
      (awaited) => {
        arrival.result = awaited;
        this.pump();
      },
      (error: unknown) => {
        this.fail(arrival, error);
        this.pump();
      },
    );
  }

  private fail(arrival: Arrival, error: unknown): void {
    this.deaf = true;
    arrival.result = arrival.outcome = new Failure(error);
  }

  private settle({ outcome, result }: Arrival): void {
    if (outcome instanceof Failure) return this.finish(outcome);
    let item;
    try {
      item = outcome === DONE ? this.drain() : this.apply(outcome, result);
    } catch (error) {
      return this.finish(new Failure(error));
    }
    if (item !== SKIP) this.answer(item);
  }

  private readonly takeInner = (outcome: unknown): void => {
    this.blocked = false;
    if (!isEnd(outcome)) this.answer(outcome);
    else this.dropInner();
    if (outcome instanceof Failure) this.finish(outcome);
    this.pump();
  };

  private answer(outcome: unknown): void {
    if (this.waiting.length > 0) this.waiting.shift()(outcome);
  }

  /** Closes whatever is still open, and only then answers with `end`. */
  private finish(end: unknown): void {
    const stack = this.surrender([]);
    this.forget();
    if (stack.length === 0) return this.answer(end);
    this.blocked = true;
    const resume = (outcome: unknown): void => {
      this.answer(outcome);
      this.blocked = false;
      this.pump();
    };
    new Promise((resolve) => resolve(closeAll(stack))).then(
      () => resume(end),
      (error: unknown) => resume(end === DONE ? new Failure(error) : end),
    );
  }
}
