import { pushItem } from '../protocol/arrays.js';
import { refuseReentry } from '../protocol/checks.js';
import { closeAll } from '../protocol/close.js';
import { type Closable, type CloseOptions, type Cursor, isDone } from '../protocol/cursor.js';
import type { AnyFunction } from '../protocol/guards.js';
import { isSkip, Kind, type Skip, SKIP, Status } from './constants.js';
import { drive } from './sync/driver.js';

/** A faster way to pull a sync chain. It may leave a stage marked as running that an item has passed. */
export interface FastPath {
  read(): unknown;
  /** Unmarks those stages. */
  release(): void;
}

/** Set by `enableFusedLoops`, which a bundle of `hiterator/fn` alone leaves out. */
export const fastPaths: { for?: (tail: Stage) => FastPath | undefined } = {};

/**
 * One operator at work on one input. `stages.ts` fills in the data; a driver runs it. This is the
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
  declare callback: AnyFunction | undefined;
  declare step: AnyFunction | undefined;
  declare flush: AnyFunction | undefined;
  declare inner: Cursor | undefined;
  /** Closed after the input, however the stage ends. */
  declare owned: Closable | undefined;
  /** For `Kind.Fold`. While it is `SKIP`, the next item becomes the total. For `Kind.Collect`, the items. */
  declare total: unknown;
  /** The input again, if that is a stage. The sync loop climbs into it rather than call it. */
  declare parent: Stage | undefined;
  /** While running: the stage that is pulling this one. These links are the sync loop's call stack. */
  declare caller: Stage | undefined;
  /** How this stage is pulled, when it is the tail. */
  declare fastPath: FastPath | undefined;
  /** The fast path that last marked this stage as running. */
  declare markedBy: FastPath | undefined;

  constructor(
    input: Cursor,
    kind: Kind,
    callback?: AnyFunction,
    step?: AnyFunction,
    flush?: AnyFunction,
  ) {
    this.kind = kind;
    this.status = Status.Idle;
    this.index = 0;
    this.input = input;
    this.callback = callback;
    this.step = step;
    this.flush = flush;
    this.inner = undefined;
    this.owned = undefined;
    this.total = undefined;
    this.caller = undefined;
    this.parent = input instanceof Stage ? input : undefined;
    this.fastPath = undefined;
    this.markedBy = undefined;
  }

  read(): unknown {
    this.fastPath ??= fastPaths.for?.(this);
    return this.fastPath ? this.fastPath.read() : drive(this);
  }

  /** Marks the stage as running, for one pull or a close. */
  start(): void {
    if (this.status & Status.Running) this.markedBy?.release();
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

  expand(inner: Cursor): Skip {
    this.inner = inner;
    this.status |= Status.Expanding;
    return SKIP;
  }

  stop(): Skip {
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
    else if (kind === Kind.Collect) pushItem(this.total as unknown[], item);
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

  holdsOpen(): Closable | undefined {
    return this.input ?? this.inner ?? this.owned;
  }

  /** Hands over what is still open, to be closed in this order: inner, input, owned. */
  takeOpen(stack: Closable[]): Closable[] {
    if (this.owned) stack.push(this.owned);
    if (this.input) stack.push(this.input);
    if (this.inner) stack.push(this.inner);
    this.owned = undefined;
    this.input = undefined;
    this.flush = undefined;
    this.dropInner();
    return stack;
  }

  /** Ends a stage that has stopped or failed, and closes what it still holds. */
  finish(): void | Promise<void> {
    const open = this.holdsOpen() && this.takeOpen([]);
    this.clear();
    return open && closeAll(open);
  }

  /** Ends the stage and lets go of the operator's state. */
  clear(): void {
    this.callback = undefined;
    this.step = undefined;
    this.flush = undefined;
    this.total = undefined;
    this.parent = undefined;
    this.stop();
  }
}
