import { ArrayCursor } from '../../protocol/array-cursor.js';
import { refuseReentry } from '../../protocol/checks.js';
import { DONE, type SyncCursor } from '../../protocol/cursor.js';
import { Reader } from '../../protocol/reader.js';
import { isSkip, Kind, SKIP, Status } from '../constants.js';
import { type FastPath, fastPaths, type Stage } from '../stage.js';
import { abort } from './driver.js';
import { fusedLoop } from './fused-loop.js';
import { type Loop, type LoopState, SLOTS, SourceKind, Working } from './loop-state.js';
import { loopForLongRun, loopForShortArray, pool } from './pool.js';

const setNext: unknown = new Set().values().next;
const mapNext: unknown = new Map().values().next;

function kindOf(source: SyncCursor): SourceKind {
  if (source instanceof ArrayCursor) return SourceKind.Array;
  if (!(source instanceof Reader) || typeof source.next !== 'function') return SourceKind.Other;
  return source.next === setNext || source.next === mapNext
    ? SourceKind.Collection
    : SourceKind.Iterator;
}

/**
 * A tail and the stages just above it, which a fused loop carries items through. The run does all
 * that is not for each item: it finds the source, passes on ends and errors, and marks the stages
 * as running. They stay marked, so whoever else touches one first has the run `release` it.
 */
class Run implements FastPath, LoopState {
  declare readonly tail: Stage;
  declare source: SyncCursor | undefined;
  declare sourceKind: SourceKind;
  declare entry: number;
  declare innerEntry: number;
  declare working: number;
  declare isSteady: boolean;
  declare readsLeft: number;
  /** The height of the stage that reads the source. */
  #top = 0;
  /** The height of the topmost marked stage, or -1. */
  #marked = -1;
  #loop: Loop = fusedLoop;

  constructor(tail: Stage) {
    this.tail = tail;
    this.source = undefined;
    this.sourceKind = SourceKind.Other;
    this.entry = 0;
    this.innerEntry = 0;
    this.working = Working.Nowhere;
    this.isSteady = false;
    this.readsLeft = pool.shortRun;
  }

  read(): unknown {
    if (this.working !== Working.Nowhere) refuseReentry();
    if (this.#marked < 0) this.#mark(this.tail);
    try {
      for (;;) {
        const item = this.isSteady === true ? this.#loop(this) : this.#findSource();
        if (!isSkip(item)) {
          this.working = Working.Nowhere;
          return item;
        }
      }
    } catch (error) {
      const thrower = this.working === Working.Source ? this.source : undefined;
      this.release();
      const stage = this.#stageAt(this.#marked);
      this.#marked = -1;
      this.working = Working.Nowhere;
      this.#dropSource();
      abort(this.tail, stage, thrower);
      throw error;
    }
  }

  release(): void {
    const working = this.working === Working.Source ? this.#top : this.working;
    for (; this.#marked > working; this.#marked--) {
      this.#stageAt(this.#marked).status &= ~Status.Running;
      this.isSteady = false;
    }
    if (working < 0) this.#dropSource();
  }

  follow(stage: Stage, expander: Stage | undefined): Stage | undefined {
    const { inner, status } = stage;
    const isShort = inner instanceof ArrayCursor && inner.items.length < pool.shortRun;
    if (isShort && expander === undefined && !(status & Status.Ending)) {
      this.innerEntry = this.working - 1;
      return stage;
    }
    this.isSteady = false;
    return undefined;
  }

  endSource(): unknown {
    const stage = this.#stageAt(this.#top);
    const wasInput = this.entry === this.#top;
    this.working = this.#top;
    if (wasInput) return this.#carryEnd(stage, DONE);
    stage.dropInner();
    this.#dropSource();
    return SKIP;
  }

  /** Climbs to whatever has the next item. If that is a stage that has stopped, passes its end on. */
  #findSource(): unknown {
    let stage = this.tail;
    for (this.working = 0; this.working < SLOTS - 1; this.working++) {
      const { parent } = stage;
      if (stage.status !== Status.Running || parent === undefined) break;
      if (this.working === this.#marked) this.#mark(parent);
      parent.caller = stage;
      stage = parent;
    }
    const readsInput = stage.status === Status.Running;
    const source = (readsInput ? stage.input : stage.inner) as SyncCursor | undefined;
    if (source === undefined) return this.#carryEnd(stage, SKIP);

    this.#top = this.working;
    this.entry = readsInput ? this.#top : this.#top - 1;
    this.source = source;
    this.sourceKind = kindOf(source);
    this.isSteady = true;
    if (source instanceof ArrayCursor) this.#collectInOneGo(source);
    this.#chooseLoop(source);
    return SKIP;
  }

  /** Empties an array whose items would only pass through to a stage that collects them. */
  #collectInOneGo(source: ArrayCursor): void {
    let height = this.entry;
    while (height > 0 && this.#stageAt(height).kind === Kind.Pass) height--;
    const collector = this.#stageAt(height);
    if (height < 0 || collector.kind !== Kind.Collect) return;
    const count = source.items.length - source.position;
    if (count <= 0) return;
    for (; height <= this.entry; height++) this.#stageAt(height).index += count;
    this.working = Working.Source;
    collector.total = source.appendRestTo(collector.total as unknown[]);
  }

  #chooseLoop(source: SyncCursor): void {
    if (source instanceof ArrayCursor) {
      const isFirst = this.readsLeft === pool.shortRun;
      this.readsLeft -= source.items.length - source.position;
      if (isFirst && this.readsLeft >= 0) this.#loop = loopForShortArray(this.tail);
    }
    if (this.readsLeft < 0) this.#loop = loopForLongRun(this);
  }

  /**
   * Carries an end down from the working stage, with any last item that it sets free, until a stage goes on.
   * @param item `DONE` if the input of `stage` has ended, `SKIP` if `stage` has stopped.
   */
  #carryEnd(stage: Stage, item: unknown): unknown {
    this.release();
    this.#dropSource();
    for (; ; stage = stage.caller!) {
      if (!isSkip(item)) item = stage.takeIn(item);
      if (isSkip(item)) {
        if (stage.status !== (Status.Running | Status.Ending)) return SKIP;
        void stage.finish();
        item = DONE;
      }
      stage.status &= ~Status.Running;
      this.working--;
      this.#marked--;
      if (stage === this.tail) return item;
    }
  }

  #mark(stage: Stage): void {
    stage.start();
    stage.markedBy = this;
    this.#marked++;
  }

  #stageAt(height: number): Stage {
    let stage = this.tail;
    for (; height > 0; height--) stage = stage.parent!;
    return stage;
  }

  #dropSource(): void {
    this.source = undefined;
    this.isSteady = false;
  }
}

/** Each run is the source of the next, which costs stack. A longer chain is left to the flat loop. */
const MAX_STAGES = 5 * SLOTS;

function runFor(tail: Stage): Run | undefined {
  let count = 0;
  for (let stage: Stage | undefined = tail; stage; stage = stage.parent) {
    count++;
    if (count > MAX_STAGES) return undefined;
  }
  return new Run(tail);
}

export function enableFusedLoops(): void {
  fastPaths.for = runFor;
}
