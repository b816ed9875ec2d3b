import { type Closable, noop } from '../protocol/cursor.js';
import { hasMethod, isObject } from '../protocol/guards.js';
import { isNodeStream } from './node-stream.js';
import { isWebStream } from './web-stream.js';

/** The writable side of a two-way stream. Each call gives a promise if it has to be waited for. */
export interface StreamWriter extends Closable {
  write(item: unknown): Promise<void> | undefined;
  end(): Promise<void> | undefined;
}

interface NodeWritable {
  readonly writableEnded?: boolean;
  write(item: unknown): boolean;
  end(): unknown;
  once(event: string, listener: () => void): unknown;
}

/** An error shows on the readable side, and closing that side destroys both. */
function nodeWriter(stream: NodeWritable): StreamWriter {
  // It would drop what is written, and its output would end with no error.
  if (stream.writableEnded)
    throw new TypeError('through: the stream has ended already; each iteration needs a new one');
  return {
    write: (item) =>
      stream.write(item) ? undefined : new Promise((resolve) => stream.once('drain', resolve)),
    end() {
      stream.end();
      return undefined;
    },
    close: noop,
  };
}

function webWriter(stream: WritableStream<unknown>): StreamWriter {
  const writer = stream.getWriter();
  return {
    write: (item) => writer.write(item),
    end: () => writer.close(),
    close(options) {
      // Not awaited: it answers only after the write that is under way.
      writer.abort(options?.reason).catch(noop);
    },
  };
}

/** A transformer's `terminate()` ends the output, and fails later writes. Only the message tells that apart. */
export const isTermination = (error: unknown): boolean =>
  error instanceof TypeError && /stream.* terminated|terminating the stream/i.test(error.message);

/** The two sides of a Node `Duplex` or of a web pair, and nothing for anything else. */
export function sidesOf(stream: unknown): { readable: unknown; writer: StreamWriter } | undefined {
  if (!isObject(stream)) return undefined;
  const { readable, writable } = stream;
  if (isWebStream(readable) && hasMethod(writable, 'getWriter'))
    return { readable, writer: webWriter(writable as WritableStream<unknown>) };
  if (isNodeStream(stream) && hasMethod(stream, 'write'))
    return { readable: stream, writer: nodeWriter(stream as unknown as NodeWritable) };
  return undefined;
}
