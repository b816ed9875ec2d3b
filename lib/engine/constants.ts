/** What a step gives when it has no item to pass on. */
export const SKIP: unique symbol = Symbol();
export type Skip = typeof SKIP;

/** For hot paths, as `isDone` is. */
export const isSkip = (item: unknown): item is Skip => typeof item === 'symbol' && item === SKIP;

/** All that the drivers know about an operator. */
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
  /** Adds each item to the array that is its total, and passes none on. */
  Collect,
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
