// @ts-nocheck
import { bytesOf } from '../../platform/text-decoding.js';
import { type Cursor, DONE } from '../../protocol/cursor.js';
import { generate } from '../../engine/stages.js';
import { stepping } from '../shared.js';

/** Small pieces decode much faster than large chunks, and a line that is kept holds on to only one of them. */
const PIECE_SIZE = 8192;

/** Passes strings on, and cuts any other chunk into `Uint8Array` pieces. */
export const inPieces = (input: Cursor): Cursor =>
  stepping(input, (chunk, _result, self) => {
    if (typeof chunk === 'string') return chunk;
    const bytes = bytesOf(chunk);
    let position = 0;
    const nextPiece = (): unknown => {
      if (position >= bytes.length) return DONE;
      const piece = bytes.subarray(position, position + PIECE_SIZE);
      position += PIECE_SIZE;
      return piece;
    };
    return self.expand(generate(nextPiece));
  });
