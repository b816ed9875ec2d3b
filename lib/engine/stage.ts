import { refuseReentry } from '../protocol/checks.js';
import { closeAll } from '../protocol/close.js';
import { type Closable, type CloseOptions, type Cursor, isDone } from '../protocol/cursor.js';
import { isSkip, Kind, SKIP, Status } from './constants.js';
import { drive } from './sync/driver.js';

export type Callback = (...args: unknown[]) => unknown;

/** Gives an item or `SKIP`. `result` is the callback's, or with no callback the item again. */
export type Step = (item: unknown, result: unknown, stage: Stage) => unknown;

/** Runs when the input has ended by itself. Gives a last item or `SKIP`. */
export type Flush = (stage: Stage) => unknown;

/** A faster way to pull a sync chain. It may leave a stage marked as running that an item has passed. */
export interface FastPath {
  read(): unknown;
  /** Unmarks those stages. */
  release(): void;
}

/** Set by `enableFusedLoops`, which a bundle of `hiterator/fn` alone leaves out. */
export const fastPaths: { for?: (tail: Stage) => FastPath | undefined } = {};

/**
 * One operator at work on one input. An operator fills in the data; a driver runs it. This is the
 * sync stage, and the base of the async one. It has no base class and no field initialisers
 * because a short chain spends much of its time in this constructor.
 */
export class Stage implements Closable {
  declare readonly kind: Kind;
  declare status: number;
  /** How many items have come in. */
  declare index: number;
  /** Dropped once it has ended, thrown or been closed, so nothing closes it after that. */
  declare input: Cursor | undefined;
  declare callback: Callback | undefined;
  declare step: Step | undefined;
  declare flush: Flush | undefined;
  declare inner: Cursor | undefined;
  /** Closed after the input, however the stage ends. */
  declare owned: Closable | undefined;
  /** For `Kind.Fold`. While it is `SKIP`, the next item becomes the total. */
  declare total: unknown;
  /** The input again, if that is a stage. The sync loop climbs into it rather than call it. */
  declare parent: Stage | undefined;
  /** While running: the stage that is pulling this one. These links are the sync loop's call stack. */
  declare caller: Stage | undefined;
  /** How this stage is pulled, when it is the tail. */
  declare fastPath: FastPath | undefined;
  /** The fast path that last marked this stage as running. */
  declare heldBy: FastPath | undefined;

  constructor(input: Cursor, kind: Kind, callback?: Callback, step?: Step, flush?: Flush) {
    this.kind = kind;
    this.status = this.index = 0;
    this.input = input;
    this.callback = callback;
    this.step = step;
    this.flush = flush;
    this.inner = this.owned = this.total = this.caller = undefined;
    this.parent = input instanceof Stage ? input : undefined;
    this.fastPath = this.heldBy = undefined;
  }

  read(): unknown {
    this.fastPath ??= fastPaths.for?.(this);
    return this.fastPath ? this.fastPath.read() : drive(this);
  }

  /** Marks the stage as running, for one pull or a close. */
  start(): void {
    if (this.status & Status.Running) this.heldBy?.release();
    if (this.status & Status.Running) refuseReentry();
    this.status |= Status.Running;
  }

  close(_options?: CloseOptions, stack?: Closable[]): void | Promise<void> {
    if (!stack) return closeAll([this]);
    const end = (): void => {
      this.status = Status.Ending;
    };
    this.start();
    // As in the standard, a paused helper counts as running while it closes, an unstarted one as finished.
    if (this.index > 0) stack.push({ close: end });
    else end();
    this.takeOpen(stack);
    this.clear();
  }

  /** Passes on all of `inner` before the next item is taken in. */
  expand(inner: Cursor): typeof SKIP {
    this.inner = inner;
    this.status |= Status.Expanding;
    return SKIP;
  }

  /** Makes the next pull close the input and end. */
  stop(): typeof SKIP {
    this.status |= Status.Ending;
    return SKIP;
  }

  /** Forgets the inner cursor, which has ended or thrown. */
  dropInner(): void {
    this.inner = undefined;
    this.status &= ~Status.Expanding;
  }

  /** The first half of taking an item in: gives the callback's result, which may need awaiting. */
  runCallback(item: unknown, index = this.index++): unknown {
    const { callback, total } = this;
    if (callback === undefined) return item;
    if (this.kind !== Kind.Fold) return callback(item, index);
    return isSkip(total) ? item : callback(total, item, index);
  }

  /** The second half: gives an item or `SKIP`. */
  runStep(item: unknown, result: unknown): unknown {
    const { kind, step } = this;
    if (kind <= Kind.Map) return result;
    if (kind === Kind.Filter) return result ? item : SKIP;
    if (kind === Kind.Fold) this.total = result;
    return step ? step(item, result, this) : SKIP;
  }

  /** Both halves at once, or for `DONE` the end. */
  takeIn(item: unknown): unknown {
    return isDone(item) ? this.runFlush() : this.runStep(item, this.runCallback(item));
  }

  /** Takes in the end of the input. Gives a last item or `SKIP`. */
  runFlush(): unknown {
    this.input = undefined;
    this.stop();
    return this.flush ? this.flush(this) : SKIP;
  }

  holdsOpen(): unknown {
    return this.input ?? this.inner ?? this.owned;
  }

  /** Hands over what is still open, to be closed in this order: inner, input, owned. */
  takeOpen(stack: Closable[]): Closable[] {
    for (const open of [this.owned, this.input, this.inner]) if (open) stack.push(open);
    this.owned = this.input = this.flush = undefined;
    this.dropInner();
    return stack;
  }

  /** Ends a stage that has stopped or failed, and closes what it still holds. */
  finish(): void | Promise<void> {
    const open = this.holdsOpen() ? this.takeOpen([]) : undefined;
    this.clear();
    return open && closeAll(open);
  }

  /** Ends the stage and lets go of the operator's state. */
  clear(): void {
    this.callback = this.step = this.flush = this.total = this.parent = undefined;
    this.stop();
  }
}
