import { isInCleanup } from '../../protocol/cleanup.js';
import { closeAll } from '../../protocol/close.js';
import {
  type AsyncCursor,
  type Closable,
  type CloseOptions,
  type Cursor,
  DONE,
  isDone,
  isEnd,
  type Pulled,
  toResult,
  whenPulled,
  type WindDown,
} from '../../protocol/cursor.js';
import { isThenable } from '../../protocol/guards.js';
import { Queue } from '../../protocol/queue.js';
import { driveAsync, driveUntilClosed, type Resume } from './driver.js';
import { Kind, type Skip, SKIP, Status } from '../constants.js';
import { Stage } from '../stage.js';

/** What a pull that overlaps has fetched: an item, `DONE` or a `Failure`, and the callback's result for it. */
export type Arrival = [outcome: unknown, result: unknown];

/** Fetching ahead recurses up the chain. Past this depth it continues in a microtask. */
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
  /** Like `#waiting`, made only once pulls overlap. */
  #arrivals: Queue<Promise<Arrival>> | undefined;
  /** How many chains were built on the iterator of this stage. */
  readers = 0;
  isClosed = false;
  /** Fully ended, so any item still in flight is dropped. */
  isOver = false;
  /** At an abrupt close, resumes a pull that is waiting here. */
  resume: Resume | undefined;
  #waiting: Queue<() => void> | undefined;
  /** How many pulls on the input may be pending at once. */
  width = this.kind < Kind.Step ? Infinity : 1;
  /** It continues with other sources when one has ended, as `concat` does. */
  continuesInput = false;
  /** A callback that was started ahead has failed, so no later one is. */
  #hasFailed = false;
  #isFetching = false;
  #isShared = false;
  /** Kept for the inner cursors that are still to come. */
  #windDown: WindDown | undefined;
  /** Settles once the inputs have closed. It does not reject: a failure goes to whoever began the close. */
  #closing: Promise<void> | undefined;

  pull(endsAtClose?: boolean): Promise<Pulled> {
    if (this.isClosed) return Promise.resolve(this.#whenClosed()).then(() => toResult(DONE));
    // Remembered, since the end unlinks the stages, and a pull that changed drivers would overtake the others.
    this.#isShared ||= isShared(this);
    const drive = endsAtClose || this.#isShared ? driveUntilClosed : driveAsync;
    if (!this.#isIdleGuard()) return drive(this);
    // An item that is there already needs no driver.
    this.pulls++;
    const buffered = this.takeBufferedFrom(this.input);
    if (!buffered) return drive(this, this);
    this.index++;
    this.leave();
    return Promise.resolve(buffered);
  }

  /** A stream runs user code even if it has no item. A pull from there must not reach it before this one. */
  takeBufferedFrom(source: AsyncCursor | undefined): Pulled | undefined {
    const wasFetching = this.#isFetching;
    this.#isFetching = true;
    try {
      return source?.takeBuffered?.();
    } finally {
      this.#isFetching = wasFetching;
    }
  }

  override close(options?: CloseOptions, stack?: Closable[]): void | Promise<void> {
    if (!stack) return closeAll([this], options);
    const earlierClose = this.#whenClosed();
    this.isClosed = true;
    this.takeOpen(stack);
    if (!options?.sparesPulls || this.pulls === 0) this.clear();
    return earlierClose;
  }

  windDown(request: WindDown): void {
    if (!request.isAhead) this.#windDown = request;
    this.#windDownInner(request);
    (this.continuesInput ? request.followed() : request).passTo(this.input);
    request.passTo(this.owned);
  }

  override expand(inner: Cursor): Skip {
    super.expand(inner);
    if (this.#windDown) this.#windDownInner(this.#windDown);
    return SKIP;
  }

  override takeOpen(stack: Closable[]): Closable[] {
    if (this.holdsOpen()) {
      this.#closing = new Promise((resolve) => {
        stack.push({
          close: () => {
            this.#closing = undefined;
            resolve();
          },
        });
      });
    }
    return super.takeOpen(stack);
  }

  override clear(): void {
    super.clear();
    this.isOver = true;
    this.#arrivals = undefined;
    this.resume?.(this);
    this.resume = undefined;
  }

  /** Begins a pull. Gives a promise if it has to wait for its turn. */
  enter(): Promise<void> | undefined {
    this.pulls++;
    if (this.pulls === 1) return undefined;
    this.#waiting ??= new Queue();
    const turn = new Promise<void>((wake) => this.#waiting!.push(wake));
    this.#fetchAhead();
    return turn;
  }

  leave(): void {
    this.pulls--;
    if (this.pulls > 0) this.#waiting!.shift()();
  }

  /** Where the pull whose turn it is gets its next item: nowhere, if the stage has ended. */
  pickSource(): Cursor | Promise<Arrival> | undefined {
    if (this.pulls > 1) this.#fetchAhead();
    if (this.status !== Status.Idle) {
      this.isAsking = false;
      return this.inner;
    }
    const source = this.#arrivals?.length ? this.#arrivals.shift() : this.input;
    this.isAsking = source !== undefined;
    return source;
  }

  /** Takes in `DONE` or a `Failure`. Gives what goes out in its place: perhaps a last item, or `SKIP`. */
  takeEnd(end: unknown): unknown {
    if (this.isOver) return DONE;
    if (this.isAsking) {
      this.input = undefined;
      return isDone(end) ? this.runFlush() : end;
    }
    if (!this.inner) return end;
    this.dropInner();
    return isDone(end) ? SKIP : end;
  }

  /** Keeps one pull on the input pending for each pull here, as far as the operator allows. */
  #fetchAhead(): void {
    if (this.#isFetching) return; // the input has pulled this very stage; the loop below sees to that
    if (depth > MAX_DEPTH) {
      void Promise.resolve().then(() => this.#fetchAhead());
      return;
    }
    this.#arrivals ??= new Queue();
    const arrivals = this.#arrivals;
    this.#isFetching = true;
    depth++;
    try {
      while (
        this.input &&
        this.status === Status.Idle &&
        !this.#hasFailed &&
        arrivals.length + Number(this.isAsking) < Math.min(this.width, this.pulls)
      ) {
        arrivals.push(
          whenPulled(this.input.pull(), (outcome) => [outcome, this.#receiveAhead(outcome)]),
        );
      }
    } finally {
      depth--;
      this.#isFetching = false;
    }
  }

  /** Calls back at once. The pull whose turn it becomes awaits the result, and hears of any error then. */
  #receiveAhead(outcome: unknown): unknown {
    if (isEnd(outcome)) this.input = undefined;
    if (isEnd(outcome) || this.#hasFailed) return outcome;
    const fail = (): void => {
      this.#hasFailed = true;
    };
    const callsBack = this.callback !== undefined; // until the callback closes the stage
    let result;
    try {
      result = this.runCallback(outcome);
    } catch (error) {
      fail();
      result = Promise.reject(error);
    }
    if (!callsBack || !isThenable(result)) return result;
    const awaited = Promise.resolve(result);
    awaited.catch(fail);
    return awaited;
  }

  #isIdleGuard(): boolean {
    const isIdle = this.pulls === 0 && this.status === Status.Idle && !this.#arrivals?.length;
    return isIdle && this.kind === Kind.Pass && !this.parent;
  }

  #windDownInner(request: WindDown): void {
    const { inner } = this;
    if (!inner) return;
    const hasMore = this.input !== undefined && this.parent?.status !== Status.Ending;
    (hasMore ? request.followed() : request).passToInner(inner, () => this.inner === inner);
  }

  #whenClosed(): Promise<void> | undefined {
    return isInCleanup() ? undefined : this.#closing;
  }
}

/** Whether a second chain reads, and so may close, one of the stages that `stage` pulls through. */
function isShared(stage: AsyncStage | undefined): boolean {
  while (stage && stage.readers < 2) stage = stage.parent;
  return stage !== undefined;
}
