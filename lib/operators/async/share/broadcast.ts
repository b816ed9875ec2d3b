import { checkBoolean, checkBound, checkChoice, optionalObject } from '../../../protocol/checks.js';
import {
  abruptly,
  type AsyncCursor,
  type CloseOptions,
  type Cursor,
  type Done,
  Failure,
  isEnd,
  noop,
  type Pulled,
  type PullOutcome,
} from '../../../protocol/cursor.js';
import { inThisContext } from '../../../platform/async-context.js';
import { type Answer, readAhead } from '../../../engine/async/output-queue.js';
import { calling, guard, owning } from '../../../engine/stages.js';
import { Log } from './log.js';
import { Subscriber } from './subscriber.js';
import type { ShareOptions } from '../share.js';

const DEFAULT_LAG = 1024;

/** A reader that waits for nothing but promises takes its next item within so many microtasks. */
const MICROTASKS_TO_CATCH_UP = 64;

/** Reads one source into one log, for any number of readers. */
export class Broadcast<T> {
  readonly #log: Log<T>;
  readonly #buffer: number;
  readonly #overflow: ShareOptions['overflow'];
  readonly #isEager: boolean;
  readonly #keepsOpen: boolean;
  #readOn: () => void;
  readonly #closeSource: (options?: CloseOptions) => void | Promise<void>;
  readonly #readers = new Set<Subscriber<T>>();
  /** How many readers wait for an item, and how many are as far behind as they may be. */
  #asking = 0;
  #full = 0;
  /** An item that came after its reader had left, and when no other was there. */
  #unclaimed: T[] = [];
  #end: Done | Failure | undefined;

  constructor(input: AsyncCursor<T>, options: ShareOptions | undefined) {
    const given = optionalObject('share: options', options);
    const { replay = 0, buffer = DEFAULT_LAG, overflow, keepOpen = false, eager = false } = given;
    this.#log = new Log(checkBound('share: replay', replay, 0));
    this.#buffer = checkBound('share: buffer', buffer, 1);
    this.#overflow = checkChoice('share: overflow', overflow, 'wait', 'drop-oldest', 'error');
    this.#isEager = checkBoolean('share: eager', eager);
    this.#keepsOpen = checkBoolean('share: keepOpen', keepOpen) || eager;
    const source = readAhead(
      eager ? this.#yieldingToReaders(input) : input,
      () => this.#wantsItem(),
      (outcome) => this.#deal(outcome),
    );
    // The source belongs to no reader, so its callbacks must not see a reader's async context.
    // The driver keeps the context in which it was started.
    this.#readOn = inThisContext<void, void>(() => {
      this.#readOn = source.fill;
      source.fill();
    });
    this.#closeSource = inThisContext((closeOptions?: CloseOptions) => source.close(closeOptions));
    if (eager) this.#readOn();
  }

  open(): Cursor<T> {
    const reader = new Subscriber(this.#log);
    this.#readers.add(reader);
    for (const item of this.#unclaimed.splice(0)) this.#deal(item);
    if (this.#end) this.#deal(this.#end);

    const ask = (answer: Answer<T>): void => {
      reader.ask(answer);
      this.#noteProgress(reader);
    };
    const takeBuffered = (): Pulled<T> | undefined => {
      const result = reader.take();
      if (result) this.#noteProgress(reader);
      return result;
    };
    // It has no `windDown`, since the source is not one reader's to stop.
    const items = { pull: () => new Promise(ask), takeBuffered, close: noop };
    return owning(guard(items), { close: (options) => this.#leave(reader, abruptly(options)) });
  }

  close(options?: CloseOptions): void | Promise<void> {
    this.#log.forgetReplay();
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

  /**
   * A source may have many items ready at once. Read eagerly, they would pass the readers who join
   * straight after the call, and overflow even the quickest reader.
   */
  #yieldingToReaders(input: Cursor<T>): Cursor<T> {
    const letCatchUp = async (): Promise<void> => {
      for (let waited = 0; this.#full > 0 && waited < MICROTASKS_TO_CATCH_UP; waited++)
        await Promise.resolve();
    };
    return calling<T, void, T>(
      input,
      (_item, index) => (index === 0 || this.#full > 0 ? letCatchUp() : undefined),
      (item) => item,
    );
  }

  #wantsItem(): boolean {
    return (this.#isEager || this.#asking > 0) && (this.#full === 0 || this.#overflow !== 'wait');
  }

  #noteProgress(reader: Subscriber<T>): void {
    this.#recount(reader);
    if (this.#wantsItem()) this.#readOn();
  }

  #deal(outcome: PullOutcome<T>): void {
    if (isEnd(outcome)) {
      this.#end = outcome;
      for (const reader of this.#readers) {
        reader.end = outcome;
        reader.serve();
        this.#remove(reader);
      }
      return;
    }
    if (this.#readers.size === 0 && !this.#isEager) {
      this.#unclaimed.push(outcome);
      return;
    }
    if (this.#overflow === 'error') this.#failThoseBehind();
    this.#log.append(outcome);
    for (const reader of this.#readers) {
      reader.serve();
      if (this.#overflow === 'drop-oldest' && reader.behind > this.#buffer)
        reader.dropAllBut(this.#buffer);
      this.#recount(reader);
    }
  }

  #failThoseBehind(): void {
    for (const reader of this.#readers) {
      if (reader.behind < this.#buffer) continue;
      const message = `share: a reader is further behind than the buffer option, ${this.#buffer}`;
      reader.fallBehind(new Failure(new RangeError(message)));
      this.#remove(reader);
    }
  }

  #recount(reader: Subscriber<T>): void {
    const isLive = reader.end === undefined;
    const isAsking = isLive && reader.isAsking;
    const isFull = isLive && reader.behind >= this.#buffer;
    this.#asking += Number(isAsking) - Number(reader.countsAsAsking);
    this.#full += Number(isFull) - Number(reader.countsAsFull);
    reader.countsAsAsking = isAsking;
    reader.countsAsFull = isFull;
  }

  /** It has been given its end. */
  #remove(reader: Subscriber<T>): void {
    this.#readers.delete(reader);
    this.#recount(reader);
  }

  #leave(reader: Subscriber<T>, options?: CloseOptions): void | Promise<void> {
    reader.close();
    this.#remove(reader);
    if (this.#readers.size > 0 || this.#keepsOpen) return this.#noteProgress(reader);
    if (!this.#end) return this.close(options);
  }
}
