import { DONE, type Done, type Failure, type Pulled, toResult } from '../../../protocol/cursor.js';
import { Queue } from '../../../protocol/queue.js';
import { type Answer, answerWith } from '../../../engine/async/output-queue.js';
import { copyFrom, type Entry, type Log } from './log.js';

/** One reader's position in a log, and its pending pulls. */
export class Subscriber<T> {
  /** How the broadcast has counted it. */
  countsAsAsking = false;
  countsAsFull = false;
  /** What it gets after the items that are left. Once this is set, it gets no further ones. */
  end: Done | Failure | undefined;
  readonly #log: Log<T>;
  /** The items before this position are replayed ones. */
  readonly #joinedAt: number;
  #entry: Entry<T>;
  readonly #pulls = new Queue<Answer<T>>();

  constructor(log: Log<T>) {
    this.#log = log;
    this.#joinedAt = log.end.position;
    this.#entry = log.start;
  }

  get isAsking(): boolean {
    return this.#pulls.length > 0;
  }

  get behind(): number {
    return this.#log.end.position - Math.max(this.#entry.position, this.#joinedAt);
  }

  ask(answer: Answer<T>): void {
    this.#pulls.push(answer);
    this.serve();
  }

  serve(): void {
    const pulls = this.#pulls;
    while (pulls.length > 0 && this.#entry.next) pulls.shift()(this.take()!);
    if (this.end !== undefined && pulls.length > 0) answerWith(pulls.shift(), this.end);
  }

  take(): Pulled<T> | undefined {
    const { item, next } = this.#entry;
    if (!next) return undefined;
    this.#entry = next;
    return toResult(item as T);
  }

  dropAllBut(count: number): void {
    while (this.#log.end.position - this.#entry.position > count) this.take();
  }

  /** The log goes on without it, and must not be kept alive by it. */
  fallBehind(failure: Failure): void {
    this.#entry = copyFrom(this.#entry);
    this.end = failure;
  }

  close(): void {
    this.#entry = copyFrom(this.#log.end);
    this.end = DONE;
    while (this.isAsking) this.serve();
  }
}
