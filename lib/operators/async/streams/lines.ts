import { ArrayCursor } from '../../../protocol/array-cursor.js';
import { checkBound, optionalObject } from '../../../protocol/checks.js';
import { type AsyncCursor, type Cursor, type Done, DONE } from '../../../protocol/cursor.js';
import { bytesOf, ChunkDecoder } from '../../../platform/text-decoding.js';
import { generate, stepping } from '../../../engine/stages.js';
import { LineSplitter } from './line-splitter.js';
import type { LinesOptions } from '../streams.js';

const DEFAULT_MAX_LENGTH = 2 ** 26;

/** Small pieces decode much faster than large chunks, and a line that is kept holds on to only one of them. */
const PIECE_SIZE = 8192;

/** `node:stream/iter` gives its chunks in arrays. */
const unbatched = (input: Cursor): Cursor =>
  stepping<unknown, unknown>(input, (item, _result, stage) =>
    Array.isArray(item) ? stage.expand(new ArrayCursor(item)) : item,
  );

/** Passes strings on, and cuts any other chunk into pieces. */
const inPieces = (input: Cursor): Cursor<string | Uint8Array> =>
  stepping(input, (chunk, _result, stage) => {
    if (typeof chunk === 'string') return chunk;
    const bytes = bytesOf(chunk, stage.index - 1);
    let position = 0;
    const nextPiece = (): Uint8Array | Done => {
      if (position >= bytes.length) return DONE;
      const piece = bytes.subarray(position, position + PIECE_SIZE);
      position += PIECE_SIZE;
      return piece;
    };
    return stage.expand(generate(nextPiece));
  });

export function linesStage(input: AsyncCursor, options?: LinesOptions): Cursor<string> {
  const {
    encoding,
    fatal = true,
    maxLength = DEFAULT_MAX_LENGTH,
  } = optionalObject('lines: options', options);
  const decoder = new ChunkDecoder(encoding, fatal);
  const splitter = new LineSplitter(checkBound('lines: maxLength', maxLength, 0), decoder);
  return stepping(
    inPieces(unbatched(input)),
    (piece, _result, stage) => {
      const text = typeof piece === 'string' ? piece : decoder.decode(piece);
      return stage.expand(splitter.feed(text));
    },
    (stage) => stage.expand(splitter.feed(decoder.end(), true)),
  );
}
