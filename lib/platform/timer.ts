import { refuse, type Subject } from '../protocol/checks.js';
import { areTimersReal, clock, clockFollowsTimers, type SteadyClock } from './clock.js';

/** `setTimeout` fires at once for anything longer. */
const MAX_DELAY = 2 ** 31 - 1;

export function checkDelay(subject: Subject, ms: unknown): number {
  if (typeof ms !== 'number') refuse(subject, 'a number', ms);
  if (!(ms >= 0)) refuse(subject, ms < 0 ? 'at least 0' : 'a number', ms, RangeError);
  return ms <= MAX_DELAY
    ? ms
    : refuse(subject, `at most ${MAX_DELAY} ms, about 24 days`, ms, RangeError);
}

/** A delay, or Infinity for no limit. */
export const checkTimeLimit = (subject: string, ms: unknown): number =>
  ms === Infinity ? ms : checkDelay(subject, ms);

/** For a time that was worked out from a date, such as a Retry-After, which may be just past. */
export const checkWait = (subject: Subject, ms: unknown): number =>
  checkDelay(subject, typeof ms === 'number' ? Math.max(ms, 0) : ms);

/** A host's timer fires up to a millisecond early. One that is far earlier is a fake, which the clock does not follow. */
const MAX_EARLINESS = 2;

/** Bounds the wait where a fake timer was there before this module, and the clock stands still. */
const MAX_EXTENSIONS = 4;

/** A timer that never fires early. It can be started again, which replaces the earlier start. */
export class Timer {
  readonly #onTime: () => void;
  #handle: ReturnType<typeof setTimeout> | undefined;
  #startedAt = 0;
  #delay = 0;

  constructor(onTime: () => void) {
    this.#onTime = onTime;
  }

  /** For Infinity it never fires. */
  start(ms: number): void {
    if (ms === Infinity) return this.stop();
    const earlier = this.#handle;
    this.#startedAt = clock().now();
    this.#delay = ms;
    this.#wait(ms, MAX_EXTENSIONS);
    // Afterwards, since Node takes far longer over a list of timers that runs empty.
    clearTimeout(earlier);
  }

  stop(): void {
    clearTimeout(this.#handle);
  }

  /** Counts from now if the timer has only just started, so that the work in between takes nothing off the delay. */
  countFromNow(): void {
    const now = clock().now();
    if (areTimersReal() && now - this.#startedAt < MAX_EARLINESS / 2) this.#startedAt = now;
  }

  #wait(ms: number, extensions: number): void {
    this.#handle = setTimeout(
      () => {
        const left = this.#startedAt + this.#delay - clock().now();
        const isEarly = left > 0 && left <= MAX_EARLINESS && clockFollowsTimers();
        if (isEarly && extensions > 0) this.#wait(left, extensions - 1);
        else this.#onTime();
      },
      Math.min(Math.ceil(ms), MAX_DELAY),
    ); // rounding may have carried it past
  }
}

/** A timer for points in time. */
export class Alarm {
  readonly #clock: SteadyClock;
  readonly #timer: Timer;
  setFor = 0;

  constructor(steadyClock: SteadyClock, onTime: () => void) {
    this.#clock = steadyClock;
    this.#timer = new Timer(() => {
      steadyClock.reach(this.setFor);
      onTime();
    });
  }

  /** For a time that is further off than a timer reaches, it rings early. */
  set(time: number): void {
    const now = this.#clock.now();
    this.setFor = Math.min(time, now + MAX_DELAY);
    this.#timer.start(Math.max(this.setFor - now, 0));
  }

  stop(): void {
    this.#timer.stop();
  }
}
