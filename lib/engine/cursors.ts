import {
  type AsyncCursor,
  type Cursor,
  DONE,
  isAsync,
  noop,
  type SyncCursor,
} from '../protocol/cursor.js';
import { AsyncStage } from './async-driver.js';
import { type Callback, type Flush, Kind, Stage, type Step } from './stage.js';
import { SyncStage } from './sync-driver.js';

export type CursorStage = Stage & Cursor;

/** Reads an array by index just as its own iterator would: live, and with no `return`. */
export class ArrayCursor implements SyncCursor {
  declare items: readonly unknown[];
  declare position: number;

  constructor(items: readonly unknown[]) {
    this.items = items;
    this.position = 0;
  }

  read(): unknown {
    if (this.position < this.items.length) return this.items[this.position++];
    this.items = NO_ITEMS;
    return DONE;
  }

  close(): void {}
}

const NO_ITEMS: readonly unknown[] = [];

/** A cursor with nothing to close. */
export const generate = (read: () => unknown): SyncCursor => ({ read, close: noop });

export const EMPTY: SyncCursor = { read: () => DONE, close: noop };
export const ASYNC_EMPTY: AsyncCursor = { request: (sink) => sink(DONE), close: noop };

/** An empty cursor of the same kind as `like`, sync or async. */
export const emptyLike = (like: Cursor): Cursor => (isAsync(like) ? ASYNC_EMPTY : EMPTY);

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
    : new SyncStage(input, kind, callback, step, flush);

/** Makes `input` stay finished, and be closed once at most and never after it ended or threw. */
export const guard = (input: Cursor): CursorStage => stage(input, Kind.Pass);

/** As `guard`, but a stage is its own guard. */
export const guarded = (input: Cursor): Cursor => (input instanceof Stage ? input : guard(input));

/** A guarded cursor of the same kind as `like` that calls `open` at the first pull. */
export const lazily = (like: Cursor, open: () => Cursor): CursorStage =>
  stage(emptyLike(like), Kind.Pass, undefined, undefined, (self) => self.expand(open()));
