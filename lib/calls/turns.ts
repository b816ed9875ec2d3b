import { checkBound, checkObject } from '../protocol/checks.js';
import { Queue } from '../protocol/queue.js';
import { Alarm, checkDelay } from '../platform/timer.js';

/** Lets at most `count` actions start in any span of `ms`, in the order in which they came. */
export class Turns {
  readonly #count: number;
  readonly #ms: number;
  /** When each of the recent actions started, oldest first. */
  readonly #starts = new Queue<number>();
  readonly #waiting = new Set<() => void>();
  readonly #alarm = new Alarm(() => this.#startWhatIsDue());
  /** An action that enqueues another leaves it to the loop that is running. */
  #isStarting = false;
  #pausedUntil = 0;

  constructor(subject: string, rate: unknown) {
    const { count, ms } = checkObject(subject, rate);
    this.#count = checkBound(`${subject}.count`, count, 1);
    this.#ms = checkDelay(`${subject}.ms`, ms);
  }

  /** Calls `start` at its turn, which may be at once. It must not throw. */
  enqueue(start: () => void): void {
    this.#waiting.add(start);
    if (this.#waiting.size === 1 && !this.#isStarting) this.#startWhatIsDue();
  }

  cancel(start: () => void): void {
    this.#waiting.delete(start);
    if (this.#waiting.size === 0) this.#alarm.stop();
  }

  /** A shorter pause does not cut a longer one short. An alarm that is set looks again when it rings. */
  pause(ms: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, this.#alarm.now() + ms);
  }

  #startWhatIsDue(): void {
    const starts = this.#starts;
    this.#isStarting = true;
    for (const start of this.#waiting) {
      const now = this.#alarm.now();
      while (starts.length > 0 && starts.peek()! + this.#ms <= now) starts.shift();
      const due = Math.max(
        this.#pausedUntil,
        starts.length >= this.#count ? starts.peek()! + this.#ms : now,
      );
      if (due > now) {
        this.#alarm.set(due);
        break;
      }
      this.#waiting.delete(start);
      start();
      // Noted afterwards, so that the limit holds by a clock that the action reads too.
      starts.push(this.#alarm.now());
    }
    this.#isStarting = false;
  }
}

/** The key under which a result of `rateLimit` holds its turns. */
export const TURNS: unique symbol = Symbol();

/** The turns that a `rate` option shares, or else new ones. */
export const turnsFor = (subject: string, rate: unknown): Turns =>
  (checkObject(subject, rate)[TURNS] as Turns | undefined) ?? new Turns(subject, rate);
