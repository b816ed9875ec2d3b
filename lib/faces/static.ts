import type { Cursor } from '../protocol/cursor.js';
import { asAsyncCursor } from '../engine/async/from-sync.js';
import type { Chain, Mode } from './method-types.js';
import { chainOver } from './method.js';

/** The base of each family's statics. `withSources` binds them to an instance for one class. */
export abstract class Sources<M extends Mode> {
  /** @internal Sync or async, as the class is. */
  declare readonly mode: M;
}

/** @internal The body of a static. On the async class, the items of a sync cursor are awaited. */
export const startChain = <M extends Mode, T>(family: Sources<M>, cursor: Cursor): Chain<M, T> =>
  chainOver<M, T>((family.mode === 'async' ? asAsyncCursor(cursor) : cursor) as Cursor<T>);
