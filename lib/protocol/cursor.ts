/** What a cursor gives in place of an item once it has ended. */
export const DONE: unique symbol = Symbol();
export type Done = typeof DONE;

/**
 * For hot paths. Compared with items of many types, a plain `===` becomes a call in V8; behind
 * `typeof` it only ever sees symbols, and is one instruction.
 */
export const isDone = (item: unknown): item is Done => typeof item === 'symbol' && item === DONE;

/** An error on its way through callbacks and queues. Boxed, because anything can be thrown. */
export class Failure {
  declare readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

export interface CloseOptions {
  /** Lets async items already on their way reach the pulls that asked for them. */
  sparesPulls?: boolean;
  /** Of an abort or a cancel, for a web stream at the other end of the chain. */
  reason?: unknown;
}

export const BY_RETURN: CloseOptions = { sparesPulls: true };

/** The same close, for an input whose pending pulls must not outlast it. */
export const abruptly = (options?: CloseOptions): CloseOptions | undefined =>
  options?.sparesPulls ? undefined : options;

export interface Closable {
  /**
   * Gives a promise only when there is something to wait for.
   * @param stack Given by `closeAll`: push what is to be closed next here, rather than recurse.
   */
  close(options?: CloseOptions, stack?: Closable[]): void | Promise<void>;
  /**
   * A graceful stop: a source ends after what it holds, and anything else passes the request on to what it reads.
   * An async cursor that lacks this refuses. Whatever else lacks it has nothing to stop.
   */
  windDown?(request: WindDown): void;
}

/** The request for a graceful stop, on its way to the sources. Passing it on costs no call stack. */
export interface WindDown {
  passTo(input: Closable | undefined): void;
  /** For a source that a step has opened. One that refuses gets some time to end by itself. */
  passToInner(inner: Closable, isOpen: () => boolean): void;
  /** For an input whose turn has not come. It is asked again at its turn, and may refuse only then. */
  passAhead(input: Closable): void;
  /** Whether it has come through `passAhead`. */
  readonly isAhead: boolean;
  /** The same request, for an input whose items other items follow. A source that skipped some would leave a gap. */
  followed(): WindDown;
  readonly isFollowed: boolean;
  /** A pushed or polled source has stopped. */
  accept(): void;
  /** A source has nothing to stop, and ends by itself. */
  noteFinite(): void;
  /** A source cannot stop in this way, or is not this chain's to stop. */
  refuse(): void;
}

export const refuseToWindDown = (request: WindDown): void => request.refuse();

/** The `windDown` of a pushed or polled source. */
export const windingDownBy =
  (stop: () => void) =>
  (request: WindDown): void => {
    request.accept();
    stop();
  };

/** The internal form of an iterator: it gives bare items, with no result object around them. */
export interface SyncCursor<T = unknown> extends Closable {
  readonly pull?: undefined;
  /** Gives the next item or `DONE`. With `unread`, the caller will not look at the item. */
  read(unread?: boolean): T | Done;
}

/** An item of an async cursor comes boxed, since a promise would unwrap one that is a thenable. */
export type Pulled<T = unknown> = IteratorResult<T, undefined>;

export interface AsyncCursor<T = unknown> extends Closable {
  /**
   * Pulls may overlap, and settle in order.
   * @param endsAtClose Asks for an answer at an abrupt close, even if the source never gives one.
   */
  pull(endsAtClose?: boolean): Promise<Pulled<T>>;
  /** Answers a pull at once and with no promise, if the item is there already. */
  takeBuffered?(): Pulled<T> | undefined;
}

export type Cursor<T = unknown> = SyncCursor<T> | AsyncCursor<T>;

/** The result of a pull. */
export type PullOutcome<T = unknown> = T | Done | Failure;

export const isAsync = <T>(cursor: Cursor<T>): cursor is AsyncCursor<T> =>
  cursor.pull !== undefined;

export const modeOf = (cursor: Cursor): 'sync' | 'async' => (isAsync(cursor) ? 'async' : 'sync');

export const isEnd = (outcome: unknown): outcome is Done | Failure =>
  typeof outcome === 'object' ? outcome instanceof Failure : isDone(outcome);

export const noop = (): void => {};

/** Reads a sync cursor as an async one would answer. */
export function tryRead<T>(cursor: SyncCursor<T>): PullOutcome<T> {
  try {
    return cursor.read();
  } catch (error) {
    return new Failure(error);
  }
}

export function toResult<T>(item: T | Done): Pulled<T> {
  const done = isDone(item);
  // One allocation site, which the JIT can remove from a `for...of` loop.
  return { value: done ? undefined : item, done } as Pulled<T>;
}

/** Hands `take` the result of a pull: an item, `DONE` or a `Failure`. */
export const whenPulled = <T, R>(
  pulled: Promise<Pulled<T>>,
  take: (outcome: PullOutcome<T>) => R,
): Promise<R> =>
  pulled.then(
    ({ done, value }) => take(done ? DONE : value),
    (error: unknown) => take(new Failure(error)),
  );
