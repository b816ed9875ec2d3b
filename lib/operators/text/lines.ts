import { chunkDecoder } from '../../platform/text-decoding.js';
import { checkBound, optionalObject } from '../../protocol/checks.js';
import { type Cursor, DONE, type SyncCursor } from '../../protocol/cursor.js';
import { stepping } from '../shared.js';
import { inPieces } from './pieces.js';

const DEFAULT_MAX_LENGTH = 64 * 2 ** 20;

/** Gives the lines that end in the text it was last fed. Each character is searched once. */
class LineSplitter implements SyncCursor {
  /** Set when the bytes after the current text are not in this encoding. */
  failedAs?: string;
  readonly #maxLength: number;
  #text = '';
  #position = 0;
  #nextLf = -1;
  #nextCr = -1;
  /** The start of a line that an earlier text left unfinished. */
  #partial = '';
  /** Dropped if the next text starts with it: a byte order mark, or the LF of a split CRLF. */
  #ignored = '\uFEFF';
  #isLast = false;
  #linesRead = 0;

  constructor(maxLength: number) {
    this.#maxLength = maxLength;
  }

  feed(text: string, isLast = false): this {
    this.#text = text;
    this.#isLast = isLast;
    this.#position = text[0] === this.#ignored ? 1 : 0;
    this.#nextLf = this.#nextCr = -1;
    if (text) this.#ignored = text.endsWith('\r') ? '\n' : '';
    return this;
  }

  read(): unknown {
    const text = this.#text;
    const position = this.#position;
    if (this.#nextLf < position) this.#nextLf = this.#find('\n');
    if (this.#nextCr < position) this.#nextCr = this.#find('\r');
    const end = Math.min(this.#nextLf, this.#nextCr);
    if (this.#partial.length + end - position > this.#maxLength) {
      throw new RangeError(
        `lines: line ${this.#linesRead + 1} is longer than the maxLength option, ${this.#maxLength}`,
      );
    }
    const line = this.#partial + text.slice(position, end);
    const isComplete = end < text.length;
    if (!isComplete && this.failedAs) {
      throw new TypeError(
        `lines: the text from line ${this.#linesRead + 1} on is not ${this.failedAs}; name its encoding with the encoding option`,
      );
    }
    this.#position = isComplete
      ? end + (end === this.#nextCr && text[end + 1] === '\n' ? 2 : 1)
      : end;
    if (!isComplete && !(this.#isLast && line)) {
      this.#partial = line;
      return DONE;
    }
    this.#partial = '';
    this.#linesRead++;
    return line;
  }

  close(): void {}

  /** The end of the text stands for "none". */
  #find(character: string): number {
    const found = this.#text.indexOf(character, this.#position);
    return found < 0 ? this.#text.length : found;
  }
}

export function lines(input: Cursor, options?: unknown): Cursor {
  const { encoding, maxLength = DEFAULT_MAX_LENGTH } = optionalObject('lines: options', options);
  const decode = chunkDecoder(encoding, (failedAs) => (splitter.failedAs = failedAs));
  const splitter = new LineSplitter(checkBound('lines: maxLength', maxLength, 0));
  return stepping(
    inPieces(input),
    (chunk, _result, self) => self.expand(splitter.feed(decode(chunk))),
    (self) => self.expand(splitter.feed(decode(new Uint8Array(), true), true)),
  );
}
