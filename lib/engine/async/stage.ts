import { isInCleanup } from '../../protocol/cleanup.js';
import { closeAll } from '../../protocol/close.js';
import {
  type AsyncCursor,
  type Closable,
  type CloseOptions,
  type Cursor,
  DONE,
  Failure,
  isEnd,
  type Pulled,
  toResult,
  whenPulled,
} from '../../protocol/cursor.js';
import { isThenable } from '../../protocol/guards.js';
import { Queue } from '../../protocol/queue.js';
import { Kind } from '../signals.js';
import { Stage } from '../stage.js';
import { drive, driveUntilClosed, type Resume } from './driver.js';

/** What a pull that overlaps has fetched: an item, `DONE` or a `Failure`, and the callback's result for it. */
export type Arrival = [outcome: unknown, result: unknown];

/** Fetching ahead recurses up the chain. Past this depth it goes on from a microtask. */
const MAX_DEPTH = 100;
let depth = 0;

/**
 * A stage serves one pull at a time, so its steps run in order. While the others wait their turn
 * it fetches ahead for them, so that callbacks overlap when pulls do.
 */
export class AsyncStage extends Stage implements AsyncCursor {
  declare input: AsyncCursor | undefined;
  declare parent: AsyncStage | undefined;
  declare caller: AsyncStage | undefined;
  /** The pull whose turn it is, and those that wait. */
  pulls = 0;
  /** The pull whose turn it is has asked the input, as against the inner cursor. */
  isAsking = false;
  #arrivals = new Queue<Promise<Arrival>>();
  /** How many chains were built on the iterator of this stage. */
  readers = 0;
  isClosed = false;
  /** Ended for good: what is still on its way is dropped. */
  isOver = false;
  /** Gets a pull that is waiting here going again, at an abrupt close. */
  resume: Resume | undefined;
  readonly #waiting = new Queue<() => void>();
  #width = this.kind < Kind.Step ? Infinity : 1;
  /** A callback has failed, so no later one is started. */
  #hasFailed = false;
  #isFetching = false;
  /** While the inputs are being closed: who else is waiting for that. */
  #onClosed: (() => void)[] | undefined;

  pull(endsAtClose?: boolean): Promise<Pulled> {
    if (this.isClosed) return Promise.resolve(this.#whenClosed()).then(() => toResult(DONE));
    return endsAtClose || isShared(this) ? driveUntilClosed(this) : drive(this);
  }

  override close(options?: CloseOptions, stack?: Closable[]): void | Promise<void> {
    if (!stack) return closeAll([this], options);
    const earlierClose = this.#whenClosed();
    this.isClosed = true;
    this.surrender(stack);
    if (!options?.graceful || this.pulls === 0) this.forget();
    return earlierClose;
  }

  override surrender(stack: Closable[]): Closable[] {
    if (this.holdsOpen()) {
      const waiters: (() => void)[] = [];
      this.#onClosed = waiters;
      stack.push({
        close: () => {
          this.#onClosed = undefined;
          waiters.forEach((wake) => wake());
        },
      });
    }
    return super.surrender(stack);
  }

  override forget(): void {
    super.forget();
    this.isOver = true;
    this.#arrivals = new Queue();
    this.resume?.(this);
    this.resume = undefined;
  }

  override overlap(pulls: number): this {
    this.#width = pulls;
    return this;
  }

  /** Begins a pull. Gives a promise if it has to wait for its turn. */
  enter(): Promise<void> | undefined {
    if (this.pulls++ === 0) return undefined;
    const turn = new Promise<void>((wake) => this.#waiting.push(wake));
    this.#fetchAhead();
    return turn;
  }

  leave(): void {
    if (--this.pulls > 0) this.#waiting.shift()();
  }

  /** Where the pull whose turn it is gets its next item: nowhere, if the stage has ended. */
  pickSource(): Cursor | Promise<Arrival> | undefined {
    if (this.pulls > 1) this.#fetchAhead();
    if (this.status) {
      this.isAsking = false;
      return this.inner;
    }
    const source = this.#arrivals.length > 0 ? this.#arrivals.shift() : this.input;
    this.isAsking = source !== undefined;
    return source;
  }

  /** Takes in what the input gave. Gives the callback's result, perhaps a thenable; an end or a `Failure` is its own. */
  receive(outcome: unknown): unknown {
    if (isEnd(outcome)) {
      this.input = undefined;
      return outcome;
    }
    return this.#hasFailed ? undefined : this.callBack(outcome);
  }

  fail(error: unknown): Failure {
    this.#hasFailed = true;
    return new Failure(error);
  }

  /** Has one pull on the input under way for each pull here, as far as the operator allows. */
  #fetchAhead(): void {
    if (this.#isFetching) return; // the input has pulled this very stage; the loop below sees to that
    if (depth > MAX_DEPTH) return void Promise.resolve().then(() => this.#fetchAhead());
    this.#isFetching = true;
    depth++;
    try {
      while (
        this.input &&
        !this.status &&
        !this.#hasFailed &&
        this.#arrivals.length + Number(this.isAsking) < Math.min(this.#width, this.pulls)
      ) {
        this.#arrivals.push(
          whenPulled(this.input.pull(), (outcome) => [outcome, this.#receiveAhead(outcome)]),
        );
      }
    } finally {
      depth--;
      this.#isFetching = false;
    }
  }

  #receiveAhead(outcome: unknown): unknown {
    const fail = (error: unknown): Failure => this.fail(error);
    try {
      const result = this.receive(outcome);
      return this.callback && isThenable(result) ? Promise.resolve(result).catch(fail) : result;
    } catch (error) {
      return fail(error);
    }
  }

  /** A promise if a close is under way. It does not reject: a failure goes to whoever began that close. */
  #whenClosed(): Promise<void> | undefined {
    const waiters = this.#onClosed;
    return waiters && !isInCleanup() ? new Promise((wake) => waiters.push(wake)) : undefined;
  }
}

/** Whether a second chain reads, and so may close, one of the stages that `stage` pulls through. */
function isShared(stage: AsyncStage | undefined): boolean {
  while (stage && stage.readers < 2) stage = stage.parent;
  return stage !== undefined;
}
