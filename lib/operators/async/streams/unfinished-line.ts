/** An engine keeps some 32 bytes for each `+` of two strings, so pieces are joined in batches of this size. */
const BATCH = 1024;

/** The start of a line whose end has not come yet. */
export class UnfinishedLine {
  length = 0;
  #joined = '';
  #pieces: string[] = [];

  add(piece: string): void {
    if (piece === '') return;
    this.length += piece.length;
    if (this.#pieces.push(piece) < BATCH) return;
    this.#joined += this.#pieces.join('');
    this.#pieces = [];
  }

  /** Gives the whole line, and starts the next. */
  finish(end: string): string {
    if (this.length === 0) return end;
    const line = this.#joined + this.#pieces.join('') + end;
    this.length = 0;
    this.#joined = '';
    this.#pieces = [];
    return line;
  }
}
