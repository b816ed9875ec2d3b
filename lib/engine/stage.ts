import type { Closable, Cursor } from '../protocol/cursor.js';

/** What a step gives when it has no item to pass on. */
export const SKIP: unique symbol = Symbol();

/** All that the drivers and the compiler know about an operator. */
export const enum Kind {
  /** Passes items on as they are. */
  Pass,
  /** Passes on the callback's result. */
  Map,
  /** Passes on the items for which the callback's result is truthy. */
  Filter,
  /** Leaves it to `step`. */
  Step,
  /** Calls back with the total first and keeps the result as the total; then `step`, if any. */
  Fold,
}

/** Bits, so that the drivers rule out everything unusual with one comparison. */
export const enum Status {
  Idle = 0,
  /** Sync only: a pull or a close is under way, and re-entry is an error. */
  Running = 1,
  /** Pulls its input no more. */
  Ending = 2,
  /** Has an inner cursor to empty first. */
  Expanding = 4,
}

export type Callback = (...args: unknown[]) => unknown;

/** Gives an item or `SKIP`. `result` is the callback's, or with no callback the item again. */
export type Step = (item: unknown, result: unknown, stage: Stage) => unknown;

/** Runs when the input has ended by itself. Gives a last item or `SKIP`. */
export type Flush = (stage: Stage) => unknown;

/**
 * One operator at work on one input. An operator fills in the data; a driver runs it.
 * The fields are assigned in the constructor, which V8 runs faster than field initialisers.
 */
export abstract class Stage implements Closable {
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
  /** Tells the compiler to expect an inner cursor again. */
  declare hasExpanded: boolean;
  /** Closed after the input, however the stage ends. */
  declare owned: Closable | undefined;
  /** For `Kind.Fold`. While it is `SKIP`, the next item becomes the total. */
  declare total: unknown;

  constructor(input: Cursor, kind: Kind, callback?: Callback, step?: Step, flush?: Flush) {
    this.kind = kind;
    this.status = Status.Idle;
    this.index = 0;
    this.input = input;
    this.callback = callback;
    this.step = step;
    this.flush = flush;
    this.inner = undefined;
    this.hasExpanded = false;
    this.owned = undefined;
    this.total = undefined;
  }

  abstract close(graceful?: boolean, stack?: Closable[]): void | Promise<void>;

  /** Lets up to `pulls` pulls on the input be pending at once, when the consumer's pulls overlap. */
  abstract overlap(pulls: number): this;

  /** Passes on all of `inner` before the next item is taken in. */
  expand(inner: Cursor): typeof SKIP {
    this.inner = inner;
    this.hasExpanded = true;
    this.status |= Status.Expanding;
    return SKIP;
  }

  /** Makes the next pull close the input and end. */
  stop(): typeof SKIP {
    this.status |= Status.Ending;
    return SKIP;
  }

  /** Has `owned` closed when the stage ends. */
  own(owned: Closable): this {
    this.owned = owned;
    return this;
  }

  /** Forgets the inner cursor, which has ended or thrown. */
  dropInner(): void {
    this.inner = undefined;
    this.status &= ~Status.Expanding;
  }

  /** The first half of taking an item in: gives the callback's result, which may need awaiting. */
  call(item: unknown): unknown {
    const { callback } = this;
    const index = this.index++;
    if (callback === undefined || this.total === SKIP) return item;
    return this.kind === Kind.Fold ? callback(this.total, item, index) : callback(item, index);
  }

  /** The second half: gives an item or `SKIP`. */
  apply(item: unknown, result: unknown): unknown {
    const { kind, step } = this;
    if (kind <= Kind.Map) return result;
    if (kind === Kind.Filter) return result ? item : SKIP;
    if (kind === Kind.Fold) this.total = result;
    return step === undefined ? SKIP : step(item, result, this);
  }

  /** Takes in the end of the input. Gives a last item or `SKIP`. */
  drain(): unknown {
    const { flush } = this;
    this.input = undefined;
    this.stop();
    return flush === undefined ? SKIP : flush(this);
  }

  /** Hands over what is still open, to be closed in this order: inner, input, owned. */
  surrender(stack: Closable[]): Closable[] {
    if (this.owned) stack.push(this.owned);
    if (this.input) stack.push(this.input);
    if (this.inner) stack.push(this.inner);
    this.owned = this.input = this.flush = undefined;
    this.dropInner();
    return stack;
  }

  /** Ends the stage and lets go of the operator's state. */
  forget(): void {
    this.callback = this.step = this.flush = this.total = undefined;
    this.stop();
  }
}
