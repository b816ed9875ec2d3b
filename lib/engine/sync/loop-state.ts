import type { SyncCursor } from '../../protocol/cursor.js';
import type { Stage } from '../stage.js';

/** The most stages in one run. A stage's height, its distance from the tail, is the number of its slot. */
export const SLOTS = 5;

export const enum Working {
  /** Between pulls. */
  Nowhere = -1,
  Source = -2,
}

export const enum SourceKind {
  Array,
  Iterator,
  /** An iterator of a `Set` or a `Map`, whose `next` V8 inlines only when it is called as a method. */
  Collection,
  Other,
}

/** All that a fused loop knows of its run. */
export interface LoopState {
  readonly tail: Stage;
  readonly source: SyncCursor | undefined;
  readonly sourceKind: SourceKind;
  /** The height of the first stage that takes in the source's items. */
  readonly entry: number;
  /** The same for the inner array that `follow` has accepted. */
  readonly innerEntry: number;
  /** The height of the stage that has the item, or a `Working`. Those above it are not really running. */
  working: number;
  /** Cleared when a stage has changed or been touched, so that the run has to find its source again. */
  isSteady: boolean;
  /** Until the pool is asked for a better loop. */
  readsLeft: number;

  /** The working stage has stopped or expanded. Gives it back if the loop can read its inner array in place. */
  follow(stage: Stage, expander: Stage | undefined): Stage | undefined;
  /** Passes the end of the source on. Gives what leaves the tail, or `SKIP`. */
  endSource(): unknown;
}

/** Carries items until one leaves the tail, and gives that. Gives `SKIP` once the run is not steady. */
export type Loop = (run: LoopState) => unknown;
