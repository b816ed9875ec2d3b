import type { AsyncCursor } from '../../protocol/cursor.js';
import { checkGlobal } from '../../platform/globals.js';
import { build } from '../../engine/apply.js';
import { guarded } from '../../engine/stages.js';
import type { AnySource, AsyncAdapter, Curried, Operator } from '../../faces/curried-types.js';
import { adapter, applier, onAnySource } from '../../faces/curried.js';
import { Methods } from '../../faces/method-types.js';
import { adapt, inputOf } from '../../faces/method.js';
import { linesStage } from './streams/lines.js';
import { type OutputOf, throughStage, type TwoWayStream } from './streams/through.js';
import { unlinesStage } from './streams/unlines.js';
import { writeAll } from './streams/write-to.js';
import type { HAsyncIterator } from '../../h-async-iterator.js';
import type { SignalOption } from '../../calls/options.js';
import type { AsyncItemOf, Awaitable } from '../../types.js';

/** A Node `Writable`, a server's response, or a web `WritableStream` of `T`. */
export type Destination<T> =
  { write: unknown; end: unknown; on: unknown } | { getWriter(): { write(chunk: T): unknown } };

/** The options of `writeTo`. */
export interface WriteOptions extends SignalOption {
  /** Whether to end the destination, or after a failure to destroy it. The default is true. */
  end?: boolean;
}

/** The options of `lines`. */
export interface LinesOptions {
  /** A `TextDecoder` label, for bytes with no byte order mark. The default is UTF-8. */
  encoding?: string;
  /** Whether bytes that do not decode are an error, as by default. If not, they become U+FFFD. */
  fatal?: boolean;
  /** The most characters in one line. The default is 2^26. */
  maxLength?: number;
}

/** What `lines` reads. */
export type TextChunk = string | ArrayBufferView | ArrayBuffer;

function streamOver<T>(input: AsyncCursor<T>): ReadableStream<T> {
  checkGlobal('toReadableStream', 'ReadableStream');
  const source = guarded(input);
  let isCancelled = false;
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await source.pull();
        if (isCancelled) return;
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel(reason: unknown) {
        isCancelled = true;
        return source.close({ reason });
      },
    },
    { highWaterMark: 0 }, // nothing is pulled until someone reads
  );
}

export class StreamsMethods<T> extends Methods<'async', T> {
  /**
   * Turns chunks of bytes or text into lines, without their LF, CRLF or CR. A byte order mark picks
   * UTF-8 or UTF-16, and is dropped. An item may also be an array of chunks.
   * Streams, holding one chunk and one line. An empty source yields nothing.
   * @throws During iteration, `TypeError` for bytes that do not decode, unless `fatal` is false, and
   * `RangeError` for a line past `maxLength`; at the call, for a bad option.
   * @example
   * await aiter(['one\r', '\ntw', 'o']).lines().toArray(); // => ['one', 'two']
   */
  lines(
    this: AsyncIterable<TextChunk | readonly TextChunk[]>,
    options?: LinesOptions,
  ): HAsyncIterator<string>;
  lines(options?: LinesOptions): HAsyncIterator<string> {
    return adapt(this, linesStage, options);
  }

  /**
   * Puts `separator`, by default `'\n'`, after each item, and joins those that are ready into chunks
   * of about 64,000 characters, which are much quicker to write or compress. A line waits for at
   * most one timer tick, so a live stream stays live.
   * Streams, holding one chunk. An empty source yields nothing.
   * @throws `TypeError` for a bad option; during iteration, after the lines before it, for an item
   * that is not a string.
   * @example
   * await aiter(['one', 'two']).unlines().toArray(); // => ['one\ntwo\n']
   */
  unlines(this: AsyncIterable<string>, options?: { separator?: string }): HAsyncIterator<string>;
  unlines(options?: { separator?: string }): HAsyncIterator<string> {
    return adapt(this, unlinesStage, options);
  }

  /**
   * Returns a web `ReadableStream` that pulls only when it is read. Cancelling it closes the
   * source.
   * Streams. Returns a stream that ends at once for an empty source.
   * @example
   * (await aiter([7]).toReadableStream().getReader().read()).value; // => 7
   */
  toReadableStream(): ReadableStream<T> {
    return build(inputOf(this), streamOver<T>);
  }

  /**
   * Passes the items through a Node `Duplex` or a `{ readable, writable }` pair, with
   * backpressure. An error or an early exit on either side closes both.
   * Streams, holding what the stream does. With no items, the stream is ended at once.
   * @throws `TypeError` if `stream` is neither, or has served an iteration already.
   * @example
   * await aiter([Uint8Array.of(104, 105)]).through(new TextDecoderStream()).toArray(); // => ['hi']
   */
  through<D extends TwoWayStream>(stream: D): HAsyncIterator<OutputOf<D>> {
    return adapt(this, throughStage<T, OutputOf<D>>, stream);
  }

  /**
   * Writes the items to a Node `Writable` such as a file, a server's response or a web
   * `WritableStream`, with backpressure, and resolves once all is flushed. It ends the destination,
   * unless `end` is false or that is standard output or error. A failure or an abort destroys a
   * destination that it would have ended. If the destination fails or closes early, the source is
   * closed at once and the call rejects.
   * Consumes the source. With no items, the destination is ended at once.
   * @throws `TypeError` if `destination` is none of these or has ended, or for a bad option.
   * @example
   * const written: number[] = [];
   * const destination = new WritableStream<number>({ write: (n) => void written.push(n) });
   * await aiter([1, 2]).writeTo(destination);
   * written; // => [1, 2]
   */
  writeTo(destination: Destination<T>, options?: WriteOptions): Promise<void> {
    return writeAll(inputOf(this), destination, options);
  }
}

/**
 * Turns chunks of bytes or text into lines, without their LF, CRLF or CR.
 * @example
 * await pipe(['one\r', '\ntw', 'o'], lines(), toArray()); // => ['one', 'two']
 */
export function lines<S extends AnySource = never>(
  options?: LinesOptions,
): AsyncAdapter<S, TextChunk | readonly TextChunk[], string> {
  return adapter(onAnySource(linesStage), options);
}

/**
 * Puts a separator after each item, and joins those that are ready into chunks.
 * @example
 * await pipe(['one', 'two'], unlines({ separator: ';' }), toArray()); // => ['one;two;']
 */
export function unlines<S extends AnySource = never>(options?: {
  separator?: string;
}): AsyncAdapter<S, Awaitable<string>, string> {
  return adapter(onAnySource(unlinesStage), options);
}

/**
 * Returns a web `ReadableStream` that pulls only when it is read.
 * @example
 * (await pipe([7], toReadableStream()).getReader().read()).value; // => 7
 */
export function toReadableStream<S extends AnySource = never>(): Curried<
  S,
  ReadableStream<AsyncItemOf<S>>,
  <X extends AnySource>(source: X) => ReadableStream<AsyncItemOf<X>>
> {
  return applier(onAnySource(streamOver));
}

/**
 * Passes the items through a Node `Duplex` or a `{ readable, writable }` pair, with
 * backpressure.
 * @example
 * await pipe([Uint8Array.of(104, 105)], through(new TextDecoderStream()), toArray()); // => ['hi']
 */
export function through<S extends AnySource = never, D extends TwoWayStream = TwoWayStream>(
  stream: D,
): AsyncAdapter<S, unknown, OutputOf<D>> {
  return adapter(onAnySource(throughStage), stream);
}

/**
 * Writes the items to a Node `Writable` such as a file, a server's response or a web
 * `WritableStream`.
 * @example
 * const written: number[] = [];
 * const destination = new WritableStream<number>({ write: (n) => void written.push(n) });
 * await pipe([1, 2], writeTo(destination));
 * written; // => [1, 2]
 */
export function writeTo<S extends AnySource = never, T = unknown>(
  destination: Destination<T>,
  options?: WriteOptions,
): Operator<S, Awaitable<T>, Promise<void>, Promise<void>> {
  return applier(onAnySource(writeAll), destination, options);
}
