import { type Closable, Failure, noop } from '../protocol/cursor.js';
import { hasMethod } from '../protocol/guards.js';
import { destroy, type Destroyable, prematureClose, whenClosed } from './node-stream-closing.js';

/** Writes to a Node or web stream, one call at a time. `close` destroys or aborts the stream. */
export interface StreamWriter extends Closable {
  /** Resolves once the stream has been ended, by anyone, and has written everything. Rejects if it fails first. */
  readonly finished: Promise<void>;
  /** Gives a promise if it has to be waited for. */
  write(item: unknown): Promise<void> | undefined;
  /** Settles as `finished` does. */
  end(): Promise<void>;
}

interface NodeWritable extends Destroyable {
  readonly errored?: Error | null;
  readonly writable?: boolean;
  readonly writableEnded?: boolean;
  readonly _writableState?: { ending?: boolean; ended?: boolean };
  write(item: unknown): boolean;
  end(): unknown;
}

const isNodeWritable = (value: unknown): value is NodeWritable =>
  ['write', 'end', 'on'].every((method) => hasMethod(value, method));

export const isWritable = (value: unknown): value is object =>
  hasMethod(value, 'getWriter') || isNodeWritable(value);

/** Node tells in public, streamx and readable-stream 3 in their state, and minipass by `writable`. */
export function hasEnded(stream: object): boolean {
  const { writableEnded, _writableState: state, writable } = stream as NodeWritable;
  return writableEnded ?? (state ? !!(state.ending || state.ended) : writable === false);
}

function nodeWriter(stream: NodeWritable): StreamWriter {
  let failure: Failure | undefined;
  let wake = noop;

  const finished = new Promise<void>((resolve, reject) => {
    const fail = (error: unknown): void => {
      failure ??= new Failure(error);
      reject(failure.error);
    };
    stream.on('error', fail);
    stream.on('finish', () => resolve());
    stream.on('close', () => reject(prematureClose()));
    if (stream.destroyed) fail(stream.errored ?? prematureClose());
  });
  // No `drain` comes once a stream has been ended or has failed.
  const onRoom = (): void => wake();
  finished.then(onRoom, onRoom);
  stream.on('drain', onRoom);

  return {
    finished,
    write(item) {
      if (failure) throw failure.error;
      // Some streams would drop the item and say nothing.
      if (stream.destroyed || hasEnded(stream)) throw stream.errored ?? prematureClose();
      if (stream.write(item)) return undefined;
      return new Promise((resolve) => {
        wake = resolve;
      });
    },
    end() {
      if (!stream.destroyed && !hasEnded(stream)) stream.end();
      return finished;
    },
    close() {
      destroy(stream);
      return whenClosed(stream)?.then(noop);
    },
  };
}

function webWriter(stream: WritableStream<unknown>): StreamWriter {
  const writer = stream.getWriter();
  writer.closed.catch(noop);
  return {
    finished: writer.closed,
    write: (item) => writer.write(item),
    // Closing a stream that has failed gives a `TypeError`, which would hide the reason.
    end: () => writer.close().catch(() => writer.closed),
    close(options) {
      // Not awaited: it answers only after the write that is under way.
      writer.abort(options?.reason).catch(noop);
    },
  };
}

/** Looks after a stream for which `isWritable` holds from now on, so that no error goes unheard. */
export const writerOf = (stream: object): StreamWriter =>
  isNodeWritable(stream) ? nodeWriter(stream) : webWriter(stream as WritableStream<unknown>);
