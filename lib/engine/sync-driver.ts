import { refuseReentry } from '../protocol/checks.js';
import { closeAll, closeQuietly } from '../protocol/close.js';
import { type Closable, type Cursor, DONE, type SyncCursor } from '../protocol/cursor.js';
import { type Callback, type Flush, Kind, SKIP, Stage, Status, type Step } from './stage.js';
import { tuning } from './tuning.js';

/** Makes one pull on `tail`. Gives `SKIP` after handing `tail.loop` over to another loop. */
export type Loop = (tail: SyncStage) => unknown;

export class SyncStage extends Stage implements SyncCursor {
  declare input: SyncCursor | undefined;
  declare inner: SyncCursor | undefined;
  /** The input again, if that is a stage. The loop climbs into it rather than call it. */
  declare parent: SyncStage | undefined;
  /** While running: the stage that is pulling this one. These links are the loop's call stack. */
  declare caller: SyncStage | undefined;
  declare loop: Loop;
  /** Reads left before the compiler is asked for a loop. */
  declare fuel: number;

  constructor(input: Cursor, kind: Kind, callback?: Callback, step?: Step, flush?: Flush) {
    super(input, kind, callback, step, flush);
    this.parent = input instanceof SyncStage ? input : undefined;
    this.caller = undefined;
    this.loop = interpret;
    this.fuel = tuning.warmUp;
  }

  read(): unknown {
    for (;;) {
      const item = this.loop(this);
      if (item !== SKIP) return item;
    }
  }

  close(_graceful?: boolean, stack?: Closable[]): void {
    if (this.status & Status.Running) refuseReentry();
    if (!stack) {
      if (this.holdsOpen()) void closeAll([this]);
      else this.forget();
      return;
    }
    // As in the standard, a paused helper counts as running while it closes, an unstarted one as finished.
    if (this.index > 0) {
      this.status |= Status.Running;
      stack.push({ close: () => void (this.status = Status.Ending) });
    }
    this.surrender(stack);
    this.forget();
  }

  overlap(): this {
    return this;
  }

  holdsOpen(): boolean {
    return (this.input ?? this.inner ?? this.owned) !== undefined;
  }

  override forget(): void {
    super.forget();
    this.parent = this.caller = undefined;
    this.loop = interpret;
  }
}

/** The running stages from `tail` up to `top`, the top one first. */
export function runningStages(tail: SyncStage, top: SyncStage): SyncStage[] {
  const stages = [tail];
  for (let stage = tail; stage !== top;) stages.push((stage = stage.parent!));
  return stages.reverse();
}

/**
 * Finishes every running stage after an error at `top`.
 * @param thrower The cursor that was being read, if any. One that threw is not closed.
 */
export function abort(tail: SyncStage, top: SyncStage, thrower: SyncCursor | undefined): void {
  if (thrower === top.inner) top.dropInner();
  else if (thrower === top.input) top.input = undefined;
  for (const stage of runningStages(tail, top)) {
    void closeQuietly(stage.surrender([]));
    stage.forget();
    stage.status = Status.Ending;
  }
}

/**
 * The flat loop. It climbs from the tail to whatever has the next item, then carries that item
 * down until a stage skips it or it leaves the tail. Each stage is running for just as long as
 * the standard's helper would be.
 */
export function interpret(tail: SyncStage): unknown {
  if (tail.status & Status.Running) refuseReentry();
  tail.status |= Status.Running;
  let stage = tail;
  let reading: SyncCursor | undefined;
  try {
    for (;;) {
      const { status, parent } = stage;
      if (status === Status.Running && parent !== undefined) {
        if (parent.status & Status.Running) refuseReentry();
        parent.status |= Status.Running;
        if (parent.caller !== stage) parent.caller = stage;
        stage = parent;
        continue;
      }

      let item: unknown = DONE;
      if (status === (Status.Running | Status.Ending)) {
        if (stage.holdsOpen()) void closeAll(stage.surrender([]));
      } else if (--tail.fuel < 0 && tuning.compile(tail, stage)) {
        return SKIP;
      } else if (status === Status.Running) {
        item = (reading = stage.input!).read();
        reading = undefined;
        item = feed(stage, item);
      } else {
        item = (reading = stage.inner!).read();
        reading = undefined;
        if (item === DONE) {
          stage.dropInner();
          continue;
        }
      }

      while (item !== SKIP) {
        const { caller } = stage;
        stage.status &= ~Status.Running;
        if (item === DONE) stage.forget();
        if (stage === tail) return item;
        item = feed((stage = caller!), item);
      }
    }
  } catch (error) {
    abort(tail, stage, reading);
    throw error;
  }
}

function feed(stage: SyncStage, item: unknown): unknown {
  return item === DONE ? stage.drain() : stage.apply(item, stage.call(item));
}
