import { DONE, Failure, noop } from '../../protocol/cursor.js';
import { hasMethod, type Unchecked } from '../../protocol/guards.js';
import { waitBriefly } from './brief-wait.js';
import {
  NOT_YET,
  type Polled,
  type ReadableSide,
  type WritableSide,
  type WriteObserver,
} from './sides.js';

/* The streams of https://streams.spec.whatwg.org. Writing follows its ReadableStreamPipeTo. */

export const isWebStream = (value: unknown): value is ReadableStream<unknown> =>
  hasMethod(value, 'getReader');

/** Uses a reader: not every browser iterates a stream, and only a reader cancels during a read. */
export class WebReadable implements ReadableSide {
  wake = noop;
  readonly #reader: ReadableStreamDefaultReader<unknown>;
  #outcome: Polled = NOT_YET;
  #isReading = false;
  #isOver = false;

  constructor(stream: ReadableStream<unknown>) {
    this.#reader = stream.getReader();
  }

  poll(): Polled {
    const outcome = this.#outcome;
    this.#outcome = NOT_YET;
    if (outcome === NOT_YET && !this.#isReading) {
      this.#isReading = true;
      this.#reader.read().then(this.#onResult, this.#onError);
    }
    return outcome;
  }

  isComplete(): boolean {
    return false; // a writable side knows it by its error
  }

  async destroy(reason: unknown): Promise<void> {
    if (this.#isOver) return;
    const cancelled = this.#reader.cancel(reason);
    const { closed } = this.#reader;
    this.#unlock();
    // An errored stream rejects both with its own error, which is not a failure to close.
    await closed.then(
      // A branch of a `tee` answers only once the other has been cancelled too.
      () => waitBriefly(cancelled),
      () => cancelled.catch(noop),
    );
  }

  readonly #onResult = ({ done, value }: { done: boolean; value?: unknown }): void => {
    if (done) this.#unlock();
    this.#give(done ? DONE : value);
  };

  readonly #onError = (error: unknown): void => {
    this.#unlock();
    this.#give(new Failure(error));
  };

  #give(outcome: unknown): void {
    this.#isReading = false;
    this.#outcome = outcome;
    this.wake();
  }

  #unlock(): void {
    if (!this.#isOver) this.#reader.releaseLock();
    this.#isOver = true;
  }
}

/** Node's adapters, as under `CompressionStream`, count each chunk as one byte, and would queue 16,384. */
const MAX_UNWRITTEN = 64;

/** The error that this engine's `terminate()` gives the writable side. Nothing else tells that from a failed write. */
async function terminationMessage(): Promise<unknown> {
  try {
    const { writable } = new TransformStream({ start: (output) => output.terminate() });
    return await writable.getWriter().closed;
  } catch (error) {
    return (error as Error).message;
  }
}

/** That of the standard's reference implementation, and so of web-streams-polyfill. */
const REFERENCE_MESSAGE = 'TransformStream terminated';

interface DenoGlobal {
  Deno?: { stdout?: { writable?: unknown }; stderr?: { writable?: unknown } };
}

export class WebWritable implements WritableSide {
  readonly emitsReason = false;
  readonly #stream: WritableStream<unknown>;
  #writer!: WritableStreamDefaultWriter<unknown>;
  #observer!: WriteObserver;
  #unwritten = 0;
  #isEnding = false;
  #isReleased = false;
  #lastWrite: Promise<void> | undefined;

  constructor(stream: WritableStream<unknown>) {
    this.#stream = stream;
  }

  hasEnded(): boolean {
    return false; // only a writer is told
  }

  isStandardOutput(): boolean {
    const { Deno } = globalThis as DenoGlobal;
    return this.#stream === Deno?.stdout?.writable || this.#stream === Deno?.stderr?.writable;
  }

  open(observer: WriteObserver): void {
    this.#observer = observer;
    this.#writer = this.#stream.getWriter();
    // We hold the lock, so a close that is not ours came before.
    const onClosed = (): void =>
      this.#isEnding
        ? observer.finish()
        : observer.fail(new TypeError('The stream has ended already'));
    this.#writer.closed.then(onClosed, observer.fail);
  }

  write(item: unknown): boolean {
    this.#lastWrite = this.#writer.write(item).then(this.#onWritten, this.#observer.fail);
    this.#unwritten++;
    return this.#hasRoom();
  }

  end(): void {
    this.#isEnding = true;
    // Closing a stream that has failed gives a `TypeError`, which would hide the reason.
    this.#writer.close().catch(noop);
  }

  flush(): Promise<unknown> | undefined {
    return this.#unwritten > 0 ? this.#lastWrite : undefined;
  }

  /** An abort would drop the chunks that are queued. */
  beforeDestroy(): Promise<unknown> | undefined {
    return this.flush();
  }

  async isTermination(error: unknown): Promise<boolean> {
    if (!(error instanceof TypeError)) return false;
    return error.message === REFERENCE_MESSAGE || error.message === (await terminationMessage());
  }

  destroy(reason: unknown): undefined {
    // Not awaited: it answers only after the write that is under way.
    this.#writer.abort(reason).catch(noop);
  }

  release(): undefined {
    this.#isReleased = true;
    this.#writer.releaseLock();
  }

  /** `desiredSize` is above 0 just when `writer.ready` is fulfilled, and rises only as a write ends. */
  #hasRoom(): boolean {
    if (this.#unwritten === 0) return true; // also with a high-water mark of 0, which is never ready
    return this.#unwritten < MAX_UNWRITTEN && (this.#writer.desiredSize ?? 0) > 0;
  }

  readonly #onWritten = (): void => {
    this.#unwritten--;
    if (!this.#isReleased && this.#hasRoom()) this.#observer.room();
  };
}

const TRANSFORM_TAG = /^(Transform|Compression|Decompression|TextDecoder|TextEncoder)Stream$/;

export const isWebTransform = (pair: object): boolean =>
  TRANSFORM_TAG.test(String((pair as Unchecked)[Symbol.toStringTag]));

export const isOfWeb = (stream: object): boolean =>
  isWebStream(stream) || hasMethod(stream, 'getWriter');
