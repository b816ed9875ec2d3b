import { checkBound, optionalObject, refuse } from '../../protocol/checks.js';
import { closeAll, closeQuietly, closingOnError } from '../../protocol/close.js';
import {
  type AsyncCursor,
  type Closable,
  type Cursor,
  type Done,
  DONE,
  noop,
} from '../../protocol/cursor.js';
import { checkGlobal } from '../../platform/globals.js';
import { withinGrace } from '../../platform/stream-grace.js';
import { bytesOf, ChunkDecoder } from '../../platform/text-decoding.js';
import {
  isTransform,
  iterateOutput,
  openInput,
  type Sides,
  sidesOf,
  TERMINATED,
} from '../../platform/two-way-stream.js';
import { writerOf } from '../../platform/writable-stream.js';
import { build } from '../../engine/apply.js';
import { interruptible } from '../../engine/async/interruptible.js';
import type { AsyncStage } from '../../engine/async/stage.js';
import { SKIP } from '../../engine/constants.js';
import { together, withOthers } from '../../engine/inputs.js';
import { asyncReaderOf, isLive } from '../../engine/open.js';
import {
  ASYNC_EMPTY,
  calling,
  type Flush,
  generate,
  guard,
  guarded,
  owning,
  stepping,
} from '../../engine/stages.js';
import type { AnySource, AsyncAdapter, Curried } from '../../faces/curried-types.js';
import { adapter, applier, onAnySource } from '../../faces/curried.js';
import { Methods } from '../../faces/method-types.js';
import { adapt, inputOf } from '../../faces/method.js';
import { LineSplitter } from './streams/line-splitter.js';
import type { HAsyncIterator } from '../../h-async-iterator.js';
import type { AsyncItemOf, LinesOptions, OutputOf, TextChunk, TwoWayStream } from '../../types.js';

const DEFAULT_MAX_LENGTH = 2 ** 26;

/** Small pieces decode much faster than large chunks, and a line that is kept holds on to only one of them. */
const PIECE_SIZE = 8192;

/** Passes strings on, and cuts any other chunk into pieces. */
const inPieces = (input: Cursor): Cursor<string | Uint8Array> =>
  stepping(input, (chunk, _result, stage) => {
    if (typeof chunk === 'string') return chunk;
    const bytes = bytesOf(chunk);
    let position = 0;
    const nextPiece = (): Uint8Array | Done => {
      if (position >= bytes.length) return DONE;
      const piece = bytes.subarray(position, position + PIECE_SIZE);
      position += PIECE_SIZE;
      return piece;
    };
    return stage.expand(generate(nextPiece));
  });

function linesStage(input: AsyncCursor, options?: LinesOptions): Cursor<string> {
  const { encoding, maxLength = DEFAULT_MAX_LENGTH } = optionalObject('lines: options', options);
  const decoder = new ChunkDecoder(encoding);
  const splitter = new LineSplitter(checkBound('lines: maxLength', maxLength, 0), decoder);
  return stepping(
    inPieces(input),
    (piece, _result, stage) => {
      const text = typeof piece === 'string' ? piece : decoder.decode(piece);
      return stage.expand(splitter.feed(text));
    },
    (stage) => stage.expand(splitter.feed(decoder.end(), true)),
  );
}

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

/** Closes whatever side the stream does have, as any other input would be. */
function refuseStream(input: Cursor, stream: unknown, { readable, writable }: Sides): never {
  const subject = 'through: stream';
  if (writable) void closeQuietly([{ close: () => writerOf(writable).close() }]);
  return withOthers(input, subject, [readable ?? stream].filter(isLive), () =>
    refuse(subject, 'a Node Duplex or a { readable, writable } pair', stream),
  );
}

/** Holds back the end of `output` until the promise from `wait` has settled. */
const endingAfter = <T>(output: AsyncCursor<T>, wait: () => unknown): AsyncCursor<T> => ({
  async pull() {
    const result = await output.pull();
    if (result.done) await wait();
    return result;
  },
  close: (options) => output.close(options),
});

function throughStage<T, U>(input: AsyncCursor<T>, stream: unknown): Cursor<U> {
  const sides = sidesOf(stream);
  const { readable, writable } = sides;
  if (!readable || !writable) return refuseStream(input, stream, sides);
  const outlivesOutput = !isTransform(stream);
  const writer = openInput(writable);
  const opened = closingOnError([writer], () =>
    asyncReaderOf(iterateOutput(readable, outlivesOutput && readable === writable)),
  ) as AsyncCursor<U>; // the caller says what comes out
  let fed: Promise<unknown> | undefined;
  const [output, interrupt] = interruptible(
    outlivesOutput ? endingAfter(opened, () => fed) : opened,
  );
  // A consumer, whose callback waits while the stream is full. It is async, as its input is.
  const pump = calling(input, writer.write, () => SKIP) as AsyncStage;

  async function writeAll(): Promise<void> {
    await pump.pull();
    if (!pump.isClosed) await writer.end();
  }

  async function feed(): Promise<void> {
    const writing = writeAll();
    // A socket may end its own input. One more item is then an error, but a silent source is let go.
    const cutOff = writer.finished.then(() => (outlivesOutput ? withinGrace(writing) : writing));
    try {
      await Promise.race([writing, cutOff]);
    } catch (error) {
      if (error !== TERMINATED) interrupt(error);
    }
  }

  const start: Flush<U> = (stage) => {
    fed = feed();
    return stage.expand({ pull: output.pull, close: noop });
  };
  // The readable side first: an abort that overtook its cancel would make that fail.
  const bothSides: Closable = { close: (options) => closeAll([writer, output], options) };
  return owning(guard(ASYNC_EMPTY, start), together([pump, bothSides]));
}

export class StreamsMethods<T> extends Methods<'async', T> {
  /**
   * Turns chunks of bytes or text into lines, without their LF, CRLF or CR. A byte order mark picks
   * UTF-8 or UTF-16, and is dropped.
   * Streams, holding one chunk and one line. Empty stays empty.
   * @throws At the pull, `TypeError` for bytes that do not decode and `RangeError` for a line past
   * `maxLength`; at the call, for a bad option.
   * @example
   * await aiter(['one\r', '\ntw', 'o']).lines().toArray(); // => ['one', 'two']
   */
  lines(this: AsyncIterable<TextChunk>, options?: LinesOptions): HAsyncIterator<string>;
  lines(options?: LinesOptions): HAsyncIterator<string> {
    return adapt(this, linesStage, options);
  }

  /**
   * Gives a web `ReadableStream` that pulls only when it is read. Cancelling it closes the source.
   * Streams. Gives a stream that ends at once for an empty source.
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
}

/**
 * Turns chunks of bytes or text into lines, without their LF, CRLF or CR.
 * @example
 * await pipe(['one\r', '\ntw', 'o'], lines(), toArray()); // => ['one', 'two']
 */
export function lines<S extends AnySource = never>(
  options?: LinesOptions,
): AsyncAdapter<S, TextChunk, string> {
  return adapter(onAnySource(linesStage), options);
}

/**
 * Gives a web `ReadableStream` that pulls only when it is read.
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
