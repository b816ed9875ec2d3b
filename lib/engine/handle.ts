import {
  type AsyncCursor,
  type Cursor,
  DONE,
  BY_RETURN,
  isAsync,
  type SyncCursor,
  toResult,
} from '../protocol/cursor.js';
import { ASYNC_ITERATOR } from '../protocol/guards.js';
import {
  asyncIteratorPrototypeBy,
  iteratorPrototypeOf,
  viaGenerator,
  viaWebStream,
} from '../protocol/intrinsics.js';

type Result = IteratorResult<unknown, undefined>;

/** The key under which an iterator holds its cursor. A subclass that defines `next` has none. */
export const CURSOR: unique symbol = Symbol();

/** The key under which each of the library's prototypes holds itself. A user's subclass inherits that. */
const LIBRARY_PROTOTYPE: unique symbol = Symbol();

/** The key under which an instance of a subclass holds what opens its source. */
export const OPEN_SOURCE: unique symbol = Symbol();

export interface Handle {
  [CURSOR]?: Cursor;
  [OPEN_SOURCE]?: () => Cursor;
  [LIBRARY_PROTOTYPE]?: Handle;
  next?: unknown;
  return?: unknown;
}

/** The cursor behind an iterator, unless its `next` or `return` was replaced: no fast path goes around those. */
export function cursorOf(iterator: Handle): Cursor | undefined {
  const cursor = iterator[CURSOR];
  const prototype = cursor && iterator[LIBRARY_PROTOTYPE];
  return prototype && iterator.next === prototype.next && iterator.return === prototype.return
    ? cursor
    : undefined;
}

function refuseSourceless(): never {
  throw new TypeError(
    'A subclass must define next, with no call of super.next, or else define none and be given a source. To call super.next, extend Chainable or AsyncChainable',
  );
}

const ownCursor = (handle: Handle): Cursor =>
  handle[CURSOR] ?? handle[OPEN_SOURCE]?.() ?? refuseSourceless();

/** Adds a property that `console.log` leaves out. */
export const hide = <T>(target: T, key: symbol, value: unknown): T =>
  Object.defineProperty(target, key, { value });

/** Presents a cursor as an iterator. */
export class PlainIterator implements Handle {
  declare [CURSOR]?: SyncCursor;

  next(): Result {
    return toResult((ownCursor(this) as SyncCursor).read());
  }

  return(): Result {
    void this[CURSOR]?.close();
    return toResult(DONE);
  }

  // Where an engine has no such symbol, this is the key that a lowered `using` looks for.
  [(Symbol.dispose as symbol | undefined) ?? Symbol.for('Symbol.dispose')](): void {
    this.return();
  }
}
Object.setPrototypeOf(PlainIterator.prototype, iteratorPrototypeOf([]));
hide(PlainIterator.prototype, LIBRARY_PROTOTYPE, PlainIterator.prototype);

export const ASYNC_DISPOSE: symbol =
  Symbol.asyncDispose ?? /* @__PURE__ */ Symbol.for('Symbol.asyncDispose');

export class PlainAsyncIterator implements Handle {
  declare [CURSOR]?: AsyncCursor;

  next(): Promise<Result> {
    const cursor = ownCursor(this) as AsyncCursor & { readers?: number };
    // A chain that was built on this iterator may close it under the pull.
    return cursor.pull(!!cursor.readers);
  }

  async return(): Promise<Result> {
    await this[CURSOR]?.close(BY_RETURN);
    return toResult(DONE);
  }

  async [ASYNC_DISPOSE](): Promise<void> {
    await this.return();
  }

  /** Inherited too, unless a lowered build has hidden the engine's prototype. */
  [ASYNC_ITERATOR](): this {
    return this;
  }
}
Object.setPrototypeOf(
  PlainAsyncIterator.prototype,
  asyncIteratorPrototypeBy(viaGenerator) ?? asyncIteratorPrototypeBy(viaWebStream) ?? {},
);
hide(PlainAsyncIterator.prototype, LIBRARY_PROTOTYPE, PlainAsyncIterator.prototype);

export const isOfSubclass = (handle: Handle): boolean =>
  Object.getPrototypeOf(handle) !== handle[LIBRARY_PROTOTYPE];

/** A plain iterator over `cursor`, sync or async as that is. */
export const iteratorOver = (cursor: Cursor): object =>
  hide(new (isAsync(cursor) ? PlainAsyncIterator : PlainIterator)(), CURSOR, cursor);

/** Gives a constructor of handles with the given prototype. It runs none of the class's own, which is much faster. */
export function handleMaker({ prototype }: { prototype: object }): new (cursor: Cursor) => unknown {
  function Made(this: Handle, cursor: Cursor): void {
    this[CURSOR] = cursor;
  }
  Made.prototype = hide(prototype, LIBRARY_PROTOTYPE, prototype);
  return Made as never;
}
