import { DONE, type Done, type SyncCursor } from '../../../protocol/cursor.js';
import { ChunkDecoder } from '../../../platform/text-decoding.js';
import { UnfinishedLine } from './unfinished-line.js';

/** Gives the lines that end in the text it was last fed. Each character is searched once. */
export class LineSplitter implements SyncCursor<string> {
  readonly #maxLength: number;
  /** Knows whether a bad byte follows the current text. */
  readonly #decoder: ChunkDecoder;
  #text = '';
  #position = 0;
  #nextLf = -1;
  #nextCr = -1;
  readonly #partial = new UnfinishedLine();
  /** Dropped if the next text starts with it: a byte order mark, or the LF of a split CRLF. */
  #ignored = '\uFEFF';
  #isLast = false;
  #linesRead = 0;

  constructor(maxLength: number, decoder: ChunkDecoder) {
    this.#maxLength = maxLength;
    this.#decoder = decoder;
  }

  feed(text: string, isLast = false): this {
    this.#text = text;
    this.#isLast = isLast;
    this.#position = text[0] === this.#ignored ? 1 : 0;
    this.#nextLf = -1;
    this.#nextCr = -1;
    if (text) this.#ignored = text.endsWith('\r') ? '\n' : '';
    return this;
  }

  read(): string | Done {
    const start = this.#position;
    if (this.#nextLf < start) this.#nextLf = this.#find('\n');
    const end = this.#nextLf;
    // The usual line: whole, and with no CR before its LF.
    const isPlain = end < this.#nextCr && this.#partial.length === 0;
    if (!isPlain || end - start > this.#maxLength) return this.#readWithCare();
    this.#position = end + 1;
    this.#linesRead++;
    return this.#text.slice(start, end);
  }

  close(): void {}

  #readWithCare(): string | Done {
    const text = this.#text;
    const position = this.#position;
    if (this.#nextCr < position) this.#nextCr = this.#find('\r');
    const end = Math.min(this.#nextLf, this.#nextCr);
    if (this.#partial.length + end - position > this.#maxLength) {
      throw new RangeError(
        `lines: line ${this.#linesRead + 1} is longer than the maxLength option, ${this.#maxLength}`,
      );
    }
    const piece = text.slice(position, end);
    const isComplete = end < text.length;
    if (!isComplete && this.#decoder.complaint) {
      throw new TypeError(
        `lines: the text from line ${this.#linesRead + 1} on ${this.#decoder.complaint}`,
      );
    }
    const lineEndLength = end === this.#nextCr && text[end + 1] === '\n' ? 2 : 1;
    this.#position = isComplete ? end + lineEndLength : end;
    if (!isComplete && !(this.#isLast && (piece || this.#partial.length > 0))) {
      this.#partial.add(piece);
      return DONE;
    }
    this.#linesRead++;
    return this.#partial.finish(piece);
  }

  /** The end of the text stands for "none". */
  #find(character: string): number {
    const found = this.#text.indexOf(character, this.#position);
    return found < 0 ? this.#text.length : found;
  }
}
