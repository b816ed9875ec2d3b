import {
  type AsyncCursor,
  type Cursor,
  DONE,
  Failure,
  type SyncCursor,
  toResult,
} from '../protocol/cursor.js';
import { findAsyncIteratorPrototype, iteratorPrototypeOf } from '../protocol/intrinsics.js';

type Result = IteratorResult<unknown, undefined>;

/** Tells the library's own `new` from a subclass that passes its arguments on to `super`. */
export const OWN: unique symbol = Symbol();

/** What the sync and the async handle have in common, as the functions below see it. */
interface Protocol {
  next: unknown;
  return: unknown;
}

/** Where an engine has no such symbol, these are the keys that a lowered `using` looks for. */
const { dispose = Symbol.for('Symbol.dispose'), asyncDispose = Symbol.for('Symbol.asyncDispose') } =
  Symbol as {
    dispose?: symbol;
    asyncDispose?: symbol;
  };

function isUnpatched(handle: Protocol): boolean {
  const prototype = Object.getPrototypeOf(handle) as Protocol;
  return handle.next === prototype.next && handle.return === prototype.return;
}

function refuseMissingNext(): never {
  throw new TypeError('next: a subclass must define this method');
}

/**
 * The cursor behind an iterator that the library made. Any other has none, nor has one whose
 * `next` or `return` was replaced, so no fast path goes around those.
 */
export let syncCursorOf: (iterator: object) => SyncCursor | undefined;
export let asyncCursorOf: (iterator: object) => AsyncCursor | undefined;

/** Presents a cursor as an iterator. A user's subclass has no cursor, and its own `next`. */
export class Handle {
  readonly #cursor: SyncCursor | undefined;

  constructor(key?: unknown, cursor?: Cursor) {
    this.#cursor = key === OWN ? (cursor as SyncCursor) : undefined;
  }

  next(): Result {
    return toResult((this.#cursor ?? refuseMissingNext()).read());
  }

  return(): Result {
    void this.#cursor?.close();
    return toResult(DONE);
  }

  [dispose](): void {
    this.return();
  }

  static {
    syncCursorOf = (iterator) =>
      #cursor in iterator && iterator.#cursor && isUnpatched(iterator)
        ? iterator.#cursor
        : undefined;
    Object.setPrototypeOf(this.prototype, iteratorPrototypeOf([]));
  }
}

export const pull = (cursor: AsyncCursor): Promise<Result> =>
  new Promise((resolve, reject) =>
    cursor.request((outcome) =>
      outcome instanceof Failure ? reject(outcome.error) : resolve(toResult(outcome)),
    ),
  );

export class AsyncHandle {
  readonly #cursor: AsyncCursor | undefined;

  constructor(key?: unknown, cursor?: Cursor) {
    this.#cursor = key === OWN ? (cursor as AsyncCursor) : undefined;
  }

  next(): Promise<Result> {
    return pull(this.#cursor ?? refuseMissingNext());
  }

  async return(): Promise<Result> {
    await this.#cursor?.close(true);
    return toResult(DONE);
  }

  async [asyncDispose](): Promise<void> {
    await this.return();
  }

  /** Inherited too, unless a lowered build has hidden the engine's prototype. */
  [Symbol.asyncIterator](): this {
    return this;
  }

  static {
    asyncCursorOf = (iterator) =>
      #cursor in iterator && iterator.#cursor && isUnpatched(iterator)
        ? iterator.#cursor
        : undefined;
    Object.setPrototypeOf(this.prototype, findAsyncIteratorPrototype() ?? Object.prototype);
  }
}
