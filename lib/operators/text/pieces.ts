import { refuse } from '../../protocol/checks.js';
import { type Cursor, DONE } from '../../protocol/cursor.js';
import { generate } from '../../engine/cursors.js';
import { stepping } from '../shared.js';

/** Small pieces decode much faster than large chunks, and a line that is kept holds on to only one of them. */
const PIECE_SIZE = 8192;

/** Passes strings on, and cuts any other chunk into `Uint8Array` pieces. */
export const inPieces = (input: Cursor): Cursor =>
  stepping(input, (chunk, _result, self) => {
    if (typeof chunk === 'string') return chunk;
    const bytes = ArrayBuffer.isView(chunk)
      ? new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength)
      : chunk instanceof ArrayBuffer
        ? new Uint8Array(chunk)
        : refuse('lines: each chunk', 'a string or bytes', chunk);
    let from = 0;
    return self.expand(
      generate(() => (from < bytes.length ? bytes.subarray(from, (from += PIECE_SIZE)) : DONE)),
    );
  });
