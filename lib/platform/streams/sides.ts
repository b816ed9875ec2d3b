import type { PullOutcome } from '../../protocol/cursor.js';

/* All that the reader, the writer and `through` know about a stream. Each kind has a file that fills it in. */

/** What `poll` gives while there is neither a chunk nor an end. */
export const NOT_YET: unique symbol = Symbol();
/** An outcome, or `NOT_YET`. */
export type Polled = PullOutcome;

/** It listens to the stream from its construction on, so that no chunk or error is missed. */
export interface ReadableSide {
  /** Set by the reader. After a `NOT_YET`, the side calls it when another `poll` is worth it. */
  wake: () => void;
  /** The next chunk, `DONE` or a `Failure`. It must not throw. */
  poll(): Polled;
  /** Whether the stream has all of its output, though some may be unread. */
  isComplete(): boolean;
  /** Asked at the end of the output: whether it is a transform that still takes input. */
  isFedInVain?(): boolean;
  /**
   * Destroys or cancels the stream, at a close or after a `Failure`.
   * @param isBetweenReads It has been read from, and no read is waiting.
   */
  destroy(reason: unknown, isBetweenReads: boolean): Promise<unknown> | undefined;
}

/** What a writable side tells. Of `finish` and `fail`, only the first call counts. */
export interface WriteObserver {
  /** A stream that was full takes more. */
  room(): void;
  /** It has been ended, by anyone, has written everything, and has closed if it was going to. */
  finish(): void;
  fail(error: unknown): void;
}

export interface WritableSide {
  /** Whether `destroy` emits its reason as an error, which the user's listeners would hear. */
  readonly emitsReason: boolean;
  /** Whether anyone has ended it. This and `isStandardOutput` are asked before `open`. */
  hasEnded(): boolean;
  /** Standard output and error belong to the whole process, so nobody ends them. */
  isStandardOutput(): boolean;
  /** @param confirmsWrites `flush` will be called in place of `end`, so each write has to be followed up. */
  open(observer: WriteObserver, confirmsWrites: boolean): void;
  /** Gives false if nothing more may be written until `room`. It throws if the stream refuses the item. */
  write(item: unknown): boolean;
  end(): void;
  /** Resolves once all that was given to `write` has been written, as far as the stream tells. */
  flush(): Promise<unknown> | undefined;
  /** What has to be waited for between a failure of the source and `destroy`. */
  beforeDestroy?(): Promise<unknown> | undefined;
  /** Whether `error` says only that a transform has ended its output. */
  isTermination?(error: unknown): Promise<boolean>;
  destroy(reason: unknown): Promise<unknown> | undefined;
  /** Leaves the stream to others. Gives a promise if it is closing. */
  release(): Promise<unknown> | undefined;
}

/** With the code that Node gives a stream which is destroyed before its end. */
export const prematureClose = (): Error =>
  Object.assign(new Error('The stream was closed before its end'), {
    code: 'ERR_STREAM_PREMATURE_CLOSE',
  });
