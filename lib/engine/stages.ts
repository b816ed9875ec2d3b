import {
  type AsyncCursor,
  type Closable,
  type Cursor,
  DONE,
  isAsync,
  noop,
  type SyncCursor,
  toResult,
} from '../protocol/cursor.js';
import { AsyncStage } from './async/stage.js';
import { Kind } from './constants.js';
import { type Callback, type Flush, Stage, type Step } from './stage.js';

export type CursorStage = Stage & Cursor;

/** A cursor with nothing to close. */
export const generate = (read: () => unknown): SyncCursor => ({ read, close: noop });

export const EMPTY: SyncCursor = { read: () => DONE, close: noop };
export const ASYNC_EMPTY: AsyncCursor = {
  pull: () => Promise.resolve(toResult(DONE)),
  close: noop,
};

/** An empty cursor of the same kind as `like`, sync or async. */
const emptyLike = (like: Cursor): Cursor => (isAsync(like) ? ASYNC_EMPTY : EMPTY);

/** Adds a stage to `input`, under the driver that suits it. */
export const stage = (
  input: Cursor,
  kind: Kind,
  callback?: Callback,
  step?: Step,
  flush?: Flush,
): CursorStage =>
  isAsync(input)
    ? new AsyncStage(input, kind, callback, step, flush)
    : new Stage(input, kind, callback, step, flush);

/** Makes `input` stay finished, and be closed once at most and never after it ended or threw. */
export const guard = (input: Cursor): CursorStage => stage(input, Kind.Pass);

/** As `guard`, but a stage is its own guard. */
export const guarded = (input: Cursor): Cursor => (input instanceof Stage ? input : guard(input));

/** A guarded cursor of the same kind as `like` that calls `open` at the first pull. */
export const lazily = (like: Cursor, open: () => Cursor): CursorStage =>
  stage(emptyLike(like), Kind.Pass, undefined, undefined, (self) => self.expand(open()));

/** Has `owned` closed after the input, however the stage ends. */
export function owning(owner: CursorStage, owned: Closable): CursorStage {
  owner.owned = owned;
  return owner;
}

/** Lets up to `pulls` pulls on an async input be pending at once, when pulls on the stage overlap. */
export function overlapping<S extends Stage>(target: S, pulls = Infinity): S {
  if (target instanceof AsyncStage) target.width = pulls;
  return target;
}
