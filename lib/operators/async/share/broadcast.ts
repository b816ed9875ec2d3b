import { checkBoolean, checkBound, checkChoice, optionalObject } from '../../../protocol/checks.js';
import {
  type AsyncCursor,
  type CloseOptions,
  type Cursor,
  type Done,
  Failure,
  isEnd,
  type PullOutcome,
  refuseToWindDown,
} from '../../../protocol/cursor.js';
import { Queue } from '../../../protocol/queue.js';
import { inThisContext } from '../../../platform/async-context.js';
import { OutputQueue, readAhead } from '../../../engine/async/output-queue.js';
import type { ShareOptions } from '../share.js';

const DEFAULT_LAG = 1024;

interface Subscriber<T> {
  readonly output: OutputQueue<T>;
  /** How many of the items in its output are replayed ones, which do not count as being behind. */
  replayed: number;
}

/** Reads one source for any number of readers, each with a queue of its own. */
export class Broadcast<T> {
  readonly #replay: number;
  readonly #buffer: number;
  readonly #overflow: ShareOptions['overflow'];
  readonly #keepsOpen: boolean;
  readonly #fill: () => void;
  readonly #closeSource: (options?: CloseOptions) => void | Promise<void>;
  readonly #readers = new Set<Subscriber<T>>();
  /** The readers that wait for an item, and those that hold the others back. */
  readonly #asking = new Set<Subscriber<T>>();
  readonly #full = new Set<Subscriber<T>>();
  #recent = new Queue<T>();
  /** An item that came after its reader had left, and when no other was there. */
  #unclaimed: T[] = [];
  #end: Done | Failure | undefined;

  constructor(input: AsyncCursor<T>, options: ShareOptions | undefined) {
    const given = optionalObject('share: options', options);
    const { replay = 0, buffer = DEFAULT_LAG, overflow, keepOpen = false } = given;
    this.#replay = checkBound('share: replay', replay, 0);
    this.#buffer = checkBound('share: buffer', buffer, 1);
    this.#overflow = checkChoice('share: overflow', overflow, 'wait', 'drop-oldest', 'error');
    this.#keepsOpen = checkBoolean('share: keepOpen', keepOpen);
    const source = readAhead(
      input,
      () => this.#asking.size > 0 && this.#full.size === 0,
      (outcome) => this.#deal(outcome),
    );
    // The source belongs to no reader, so its callbacks must not see a reader's async context.
    this.#fill = inThisContext<void, void>(source.fill);
    this.#closeSource = inThisContext((closeOptions?: CloseOptions) => source.close(closeOptions));
  }

  open(): Cursor<T> {
    const output = new OutputQueue<T>(() => {
      if (reader.replayed > 0) reader.replayed--;
    });
    const reader: Subscriber<T> = { output, replayed: this.#recent.length };
    for (let at = 0; at < reader.replayed; at++) output.push(this.#recent.peek(at) as T);
    this.#readers.add(reader);
    for (const item of this.#unclaimed.splice(0)) this.#deal(item);
    if (this.#end) this.#deal(this.#end);

    const onPull = (): void => {
      this.#update(reader);
      this.#fill();
    };
    return output.open(onPull, {
      close: (options) => this.#leave(reader, options),
      windDown: refuseToWindDown,
    });
  }

  close(options?: CloseOptions): void | Promise<void> {
    this.#recent = new Queue();
    this.#unclaimed = [];
    this.#deal(
      new Failure(
        new Error(
          'share: the source has been closed, by close() or because its last reader left; see the keepOpen option',
        ),
      ),
    );
    return this.#closeSource(options);
  }

  #deal(outcome: PullOutcome<T>): void {
    if (isEnd(outcome)) {
      this.#end = outcome;
      for (const reader of this.#readers) this.#dismiss(reader, outcome);
    } else if (this.#readers.size === 0) {
      this.#unclaimed.push(outcome);
    } else {
      this.#recent.push(outcome);
      if (this.#recent.length > this.#replay) this.#recent.shift();
      for (const reader of this.#readers) this.#give(reader, outcome);
    }
  }

  #give(reader: Subscriber<T>, item: T): void {
    if (this.#overflow === 'error' && this.#isFull(reader)) {
      const message = `share: a reader is further behind than the buffer option, ${this.#buffer}`;
      return this.#dismiss(reader, new Failure(new RangeError(message)));
    }
    if (this.#overflow === 'drop-oldest' && this.#isFull(reader)) reader.output.ready.shift();
    reader.output.push(item);
    this.#update(reader);
  }

  #isFull({ output, replayed }: Subscriber<T>): boolean {
    return output.ready.length - replayed >= this.#buffer;
  }

  #update(reader: Subscriber<T>): void {
    if (!this.#readers.has(reader)) return;
    if (reader.output.isAwaited) this.#asking.add(reader);
    else this.#asking.delete(reader);
    if (this.#overflow === 'wait' && this.#isFull(reader)) this.#full.add(reader);
    else this.#full.delete(reader);
  }

  /** It still gets what its queue holds. */
  #dismiss(reader: Subscriber<T>, end: Done | Failure): void {
    this.#remove(reader);
    reader.output.push(end);
  }

  #remove(reader: Subscriber<T>): void {
    for (const group of [this.#readers, this.#asking, this.#full]) group.delete(reader);
  }

  #leave(reader: Subscriber<T>, options?: CloseOptions): void | Promise<void> {
    this.#remove(reader);
    if (this.#readers.size > 0) return this.#fill();
    if (!this.#keepsOpen && !this.#end) return this.close(options);
  }
}
