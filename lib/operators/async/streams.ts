import { checkBound, optionalObject } from '../../protocol/checks.js';
import { type AsyncCursor, type Cursor, DONE, type Done } from '../../protocol/cursor.js';
import { checkGlobal } from '../../platform/globals.js';
import { bytesOf, ChunkDecoder } from '../../platform/text-decoding.js';
import { build } from '../../engine/apply.js';
import { generate, guarded, stepping } from '../../engine/stages.js';
import { adapt, inputOf } from '../../methods/apply.js';
import { Methods } from '../../methods/types.js';
import { adapter, applier } from '../../fn/curry.js';
import type { AnySource, AsyncAdapter, Curried } from '../../fn/types.js';
import { LineSplitter } from '../support/line-splitter.js';
import { onAnySource } from '../support/views.js';
import type { HAsyncIterator } from '../../h-async-iterator.js';
import type { AsyncItemOf, LinesOptions, TextChunk } from '../../types.js';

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
