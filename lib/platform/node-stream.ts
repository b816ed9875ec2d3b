import { DONE, Failure, noop, toResult } from '../protocol/cursor.js';
import { ASYNC_ITERATOR, hasMethod, isAsyncIterable, type Unchecked } from '../protocol/guards.js';

interface NodeStream extends AsyncIterable<unknown> {
  readonly closed?: boolean;
  readonly destroyed?: boolean;
  readonly readableFlowing?: boolean | null;
  readonly readableLength: number;
  readonly readableObjectMode?: boolean;
  readonly _readableState?: { reading?: boolean; emitClose?: boolean };
  readonly httpVersion?: string;
  socket?: unknown;
  /** Of the HTTP messages, only a request that a server got has one. */
  readonly method?: unknown;
  on(event: string, listener: (value?: unknown) => void): unknown;
  read(size?: number): unknown;
  pause(): unknown;
  destroy(): unknown;
}

export const isNodeStream = (value: unknown): value is NodeStream =>
  hasMethod(value, 'unpipe') && isAsyncIterable(value);

/** As with Node's own iterator, the buffer of a destroyed stream is not read. */
function takeBuffer(stream: NodeStream): unknown[] {
  const length = stream.destroyed ? 0 : stream.readableLength;
  const reads = stream.readableObjectMode ? length : Math.min(length, 1);
  return Array.from({ length: reads }, () => stream.read(length));
}

/** Destroys a stream as Node's own iterator does: a server's request lets go of its socket first, for the response. */
function destroy(stream: NodeStream): void {
  if (stream.destroyed) return;
  if (stream.httpVersion && stream.method) stream.socket = null;
  stream.destroy();
}

/** How long a destroyed stream is given to close, where it may never do so. */
const GRACE_MS = 250;

/** A stream closes only after the read that it has begun by itself, which on a pipe may never end. */
function whenClosed(stream: NodeStream): Promise<void> | undefined {
  if (!stream.destroyed || stream.closed !== false) return undefined;
  const state = stream._readableState;
  const isCertain = state?.emitClose && !state.reading;
  return new Promise((resolve) => {
    const timer = isCertain ? undefined : setTimeout(resolve, GRACE_MS);
    stream.on('close', () => {
      clearTimeout(timer);
      resolve();
    });
  });
}

/**
 * Node's own iterator does the reading. It hears of nothing before its first pull, releases the
 * stream only from between two pulls, and does not wait for that.
 */
export function iterateNodeStream(stream: NodeStream): Unchecked {
  const iterator = stream[ASYNC_ITERATOR]();
  let isStarted = false;
  let pending = 0;
  let closing: Promise<void> | undefined;
  /** What the stream has put out before the first pull: chunks, and perhaps a `Failure`. */
  let early: unknown[] = [];

  function keep(outcomes: unknown[]): void {
    early = early.concat(outcomes);
    stream.on('readable', noop); // which ends flowing mode
  }

  // In flowing mode a chunk that nobody takes is lost, and Node sets the output of a child flowing
  // when the child exits. Listening for `readable` at once would start a stream that is lazy.
  if (stream.readableFlowing !== undefined) {
    if (!stream.readableFlowing) stream.pause(); // or listening for `data` would start the flow
    stream.on('data', (chunk) => !isStarted && stream.readableFlowing && keep([chunk]));
  }
  stream.on('error', (error) => {
    if (isStarted) return;
    stream.pause();
    keep([...takeBuffer(stream), new Failure(error)]);
  });

  async function release(): Promise<void> {
    if (!isStarted || pending > 0) destroy(stream);
    await iterator.return?.();
    await whenClosed(stream);
  }

  async function next(): Promise<IteratorResult<unknown>> {
    if (closing) return toResult(DONE);
    pending++;
    try {
      if (early.length > 0) {
        const outcome = early.shift();
        if (outcome instanceof Failure) throw outcome.error;
        return toResult(outcome);
      }
      isStarted = true;
      return await iterator.next();
    } catch (error) {
      if (closing) return toResult(DONE); // the error is that of our own `destroy`
      closing = isStarted ? whenClosed(stream) : release();
      await closing;
      throw error;
    } finally {
      pending--;
    }
  }

  return {
    next,
    async return() {
      closing ??= release();
      await closing;
      return toResult(DONE);
    },
  };
}
