import { ArrayCursor } from '../protocol/array-cursor.js';
import {
  type AsyncCursor,
  type Closable,
  type Cursor,
  type Done,
  DONE,
  isAsync,
  noop,
  type SyncCursor,
  toResult,
} from '../protocol/cursor.js';
import { AsyncStage } from './async/stage.js';
import { Kind, type Skip, SKIP } from './constants.js';
import type { AnyFunction } from '../protocol/guards.js';
import { Stage } from './stage.js';
import type { Awaitable, Mode } from '../types.js';

/* What operators are made of. The drivers handle items of any type, so the types are put on here. */

/** A user's callback. The async driver awaits its result; on a sync chain a promise is a value like any other. */
export type Callback<T, R> = (value: T, index: number) => Awaitable<R>;

/** What an operator may do with its own stage, whose items are of type `U`. */
export interface StageControl<U> {
  /** How many items have come in, the present one included. Under `overlapping`, later ones too. */
  readonly index: number;
  /** Passes on all of `inner` before the next item is taken in. */
  expand(inner: Cursor<U>): Skip;
  /** Makes the next pull close the input and end. */
  stop(): Skip;
}

export type StageOf<U> = Cursor<U> & StageControl<U>;

/** Takes an item and the callback's result for it. Gives an item to pass on, or `SKIP`. */
export type Step<T, R, U> = (item: T, result: R, stage: StageControl<U>) => U | Skip;

/** Runs when the input has ended by itself. Gives a last item, or `SKIP`. */
export type Flush<U> = (stage: StageControl<U>) => U | Skip;

/** Adds a stage to `input`, under the driver that suits it. */
function addStage<U>(
  input: Cursor,
  kind: Kind,
  callback?: unknown,
  step?: unknown,
  flush?: unknown,
): StageOf<U>;
function addStage(
  input: Cursor,
  kind: Kind,
  callback?: unknown,
  step?: unknown,
  flush?: unknown,
): unknown {
  return isAsync(input)
    ? new AsyncStage(
        input,
        kind,
        callback as AnyFunction,
        step as AnyFunction,
        flush as AnyFunction,
      )
    : new Stage(input, kind, callback as AnyFunction, step as AnyFunction, flush as AnyFunction);
}

/** A stage that replaces each item with what `mapper` returns. */
export const mapping = <T, U>(input: Cursor<T>, mapper: Callback<T, U>): StageOf<U> =>
  addStage(input, Kind.Map, mapper);

/** A stage that keeps the items that `predicate` accepts. */
export const filtering = <T>(input: Cursor<T>, predicate: Callback<T, unknown>): StageOf<T> =>
  addStage(input, Kind.Filter, predicate);

/** A stage with a step and no callback. */
export const stepping = <T, U>(
  input: Cursor<T>,
  step: Step<T, T, NoInfer<U>>,
  flush?: Flush<NoInfer<U>>,
): StageOf<U> => addStage(input, Kind.Step, undefined, step, flush);

/** A stage whose step gets the callback's result, or with no callback the item again. */
export const calling = <T, R, U>(
  input: Cursor<T>,
  callback: Callback<T, R> | undefined,
  step: Step<T, R, NoInfer<U>>,
  flush?: Flush<NoInfer<U>>,
): StageOf<U> => addStage(input, Kind.Step, callback, step, flush);

export type Reducer<T, Total> = (total: Total, value: T, index: number) => Awaitable<Total>;

/** A stage that keeps the reducer's result as its total. With no seed the first item is the total, which is `SKIP` until then. */
export function folding<T, Total, U>(
  input: Cursor<T>,
  reducer: Reducer<T, Total>,
  seed: Total[],
  step?: Step<T, Total, NoInfer<U>>,
  flush?: (stage: { index: number; total: Total | Skip }) => NoInfer<U> | Skip,
): StageOf<U> {
  const fold = addStage<U>(input, Kind.Fold, reducer, step, flush);
  (fold as Stage).total = seed.length > 0 ? seed[0] : SKIP;
  return fold;
}

/** A stage that holds every item until its flush. It takes an array that it reads directly in one go. */
export function collecting<T, U>(
  input: Cursor<T>,
  flush: (stage: StageControl<NoInfer<U>> & { total: T[] }) => NoInfer<U> | Skip,
): StageOf<U> {
  const collector = addStage<U>(input, Kind.Collect, undefined, undefined, flush);
  (collector as Stage).total = [];
  return collector;
}

/**
 * Passes the items on as they are, and then what `flush` adds. As any stage does, it makes `input`
 * stay finished, and be closed once at most and never after it ended or threw.
 */
export const guard = <T>(input: Cursor<T>, flush?: Flush<T>): StageOf<T> =>
  addStage(input, Kind.Pass, undefined, undefined, flush);

/** As `guard`, but a stage is its own guard. */
export const guarded = <C extends Cursor>(input: C): C =>
  input instanceof Stage ? input : (guard(input) as Cursor as C);

/** An array stays finished by itself, and has nothing to close. */
export const guardedUnlessArray = <T>(input: Cursor<T>): Cursor<T> =>
  input instanceof ArrayCursor ? input : guarded(input);

/** A cursor with nothing to close. */
export const generate = <T>(read: () => T | Done): SyncCursor<T> => ({ read, close: noop });

export const EMPTY: SyncCursor<never> = { read: () => DONE, close: noop };
export const ASYNC_EMPTY: AsyncCursor<never> = {
  pull: () => Promise.resolve(toResult<never>(DONE)),
  close: noop,
  windDown: noop,
};

/** A guarded cursor that calls `open` at the first pull. It is sync or async as `mode` says. */
export const lazily = <T>(mode: Mode, open: () => Cursor<T>): StageOf<T> =>
  guard<T>(mode === 'async' ? ASYNC_EMPTY : EMPTY, (stage) => stage.expand(open()));

/** The items of an array as they are, not awaited, in a cursor that is sync or async as `mode` says. */
export const itemsAs = <T>(mode: Mode, items: readonly T[]): StageOf<T> =>
  lazily(mode, () => new ArrayCursor(items));

/** Closes `owned` after the input, however the stage ends. */
export function owning<U>(stage: StageOf<U>, owned: Closable): StageOf<U> {
  (stage as Stage).owned = owned;
  return stage;
}

/** Lets up to `pulls` pulls on an async input be pending at once, when pulls on the stage overlap. */
export function setOverlap(stage: object, pulls = Infinity): void {
  if (stage instanceof AsyncStage) stage.width = pulls;
}

/** Lets later callbacks start before a step has run. `stage.index` then runs ahead of the item, so the step must count for itself. */
export function overlapping<U>(stage: StageOf<U>, pulls = Infinity): StageOf<U> {
  setOverlap(stage, pulls);
  return stage;
}

/** For a stage that continues with other sources when one has ended. A graceful stop must leave no gap between them. */
export function continuing<U>(stage: StageOf<U>): StageOf<U> {
  if (stage instanceof AsyncStage) stage.continuesInput = true;
  return stage;
}

/** For a stage that owns something. False from the moment that it ends or is closed, which may be long before the turn of what it owns. */
export const isStillOpen = (stage: object): boolean => (stage as Stage).owned !== undefined;
