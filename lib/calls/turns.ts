import { checkBound, checkObject } from '../protocol/checks.js';
import { noop } from '../protocol/cursor.js';
import { Line, type Place } from '../protocol/line.js';
import { SteadyClock } from '../platform/clock.js';
import { Alarm, checkDelay } from '../platform/timer.js';
import { RecentTurns, type Turn } from './recent-turns.js';

export function checkRate(subject: string, rate: unknown): { count: number; ms: number } {
  const { count, ms } = checkObject(subject, rate);
  return { count: checkBound(`${subject}.count`, count, 1), ms: checkDelay(`${subject}.ms`, ms) };
}

interface Waiter {
  readonly weight: number;
  /** The weight of the waiters before it, with those that have given up. */
  readonly ticket: number;
  readonly alarm: Alarm;
  turn?: Turn;
  wake: () => void;
}

/**
 * Lets actions of a total weight of `count` start in any span of `ms`, in the order in which they came.
 *
 * The waiters may belong to different requests of a server. So each starts from a promise of its
 * own, which keeps its async context, and has a timer of its own, since another's may never fire:
 * workerd drops the timers of a request that has ended.
 */
export class Turns {
  readonly count: number;
  readonly ms: number;
  /** The turns of an older copy of the library lack this, and count each action as one. */
  readonly takesWeights: boolean | undefined = true;
  readonly #clock = new SteadyClock();
  readonly #recent: RecentTurns;
  readonly #waiting = new Line<Waiter>();
  #tickets = 0;
  #waitingWeight = 0;
  /** How many have been given their turn and have yet to start. */
  #waking = 0;
  #pausedUntil = 0;

  constructor(subject: string, rate: unknown) {
    const { count, ms } = checkRate(subject, rate);
    this.count = count;
    this.ms = ms;
    this.#recent = new RecentTurns(count, ms);
  }

  /** Calls `start`, which must not throw, at its turn. Unless that was at once, it gives a function that gives up. */
  take(start: () => void, itsWeight = 1): (() => void) | undefined {
    const weight = this.count < Infinity ? itsWeight : 0; // with no bound, the totals could overflow
    if (this.#waiting.size === 0 && this.#waking === 0 && this.#isDue(weight)) {
      this.#use(this.#recent.add(weight, this.#clock.now()), start);
      return undefined;
    }
    const waiter: Waiter = {
      weight,
      ticket: this.#tickets,
      alarm: new Alarm(this.#clock, () => {
        this.#serve();
        waiter.wake();
      }),
      wake: noop,
    };
    const place = this.#waiting.join(waiter);
    this.#tickets += weight;
    this.#waitingWeight += weight;
    let isWanted = true;
    void this.#wait(place, () => isWanted && start());
    return () => {
      isWanted = false;
      this.#leave(place);
      waiter.alarm.stop();
      waiter.wake();
    };
  }

  /** A shorter pause does not cut a longer one short. An alarm that is set looks again when it rings. */
  pause(ms: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, this.#clock.now() + ms);
  }

  async #wait(place: Place<Waiter>, start: () => void): Promise<void> {
    const waiter = place.value;
    while (this.#waiting.has(place)) {
      const { first } = this.#waiting;
      const ahead = Math.min(
        waiter.ticket - first!.value.ticket,
        this.#waitingWeight - waiter.weight,
      );
      waiter.alarm.set(this.#dueFor(Math.max(ahead, 0) + waiter.weight));
      await new Promise<void>((wake) => {
        waiter.wake = wake;
        if (place === first) this.#serve();
      });
    }
    waiter.alarm.stop();
    if (!waiter.turn) return this.#serve(); // it has given up, so the next may be due sooner
    this.#waking--;
    this.#use(waiter.turn, start);
  }

  #leave(place: Place<Waiter>): void {
    if (!this.#waiting.has(place)) return;
    this.#waiting.leave(place);
    this.#waitingWeight = this.#waiting.size > 0 ? this.#waitingWeight - place.value.weight : 0;
  }

  /** Gives out the turns that are due, and has the next waiter set its alarm again if that is late. */
  #serve(): void {
    while (this.#waiting.first && this.#isDue(this.#waiting.first.value.weight)) {
      const waiter = this.#waiting.first.value;
      this.#leave(this.#waiting.first);
      waiter.turn = this.#recent.add(waiter.weight, this.#clock.now());
      this.#waking++;
      waiter.wake();
    }
    const next = this.#waiting.first?.value;
    if (next && next.alarm.setFor > this.#dueFor(next.weight)) next.wake();
  }

  #isDue(weight: number): boolean {
    const now = this.#clock.now();
    return this.#recent.hasRoomFor(weight, now) && this.#pausedUntil <= now;
  }

  /** The earliest time by which waiters of this total weight can all have had their turns. */
  #dueFor(weight: number): number {
    const inLastRound = weight % this.count || Math.min(weight, this.count);
    const rounds = Math.round((weight - inLastRound) / this.count);
    const roomAt = this.#recent.timeOfRoomFor(inLastRound);
    return Math.max(roomAt, this.#pausedUntil, this.#clock.now()) + rounds * this.ms;
  }

  #use(turn: Turn, start: () => void): void {
    start();
    turn.time = this.#clock.now();
  }
}

/** The key under which a result of `rateLimit` holds its turns. Every copy of the library has the same key, so `SharedTurns` may only grow. */
export const TURNS: unique symbol = /* @__PURE__ */ Symbol.for('hiterator.turns');

export type SharedTurns = Pick<Turns, 'take' | 'count' | 'takesWeights'>;

/** The turns that a `rate` option shares, or else new ones. */
export const turnsFor = (subject: string, rate: unknown): SharedTurns =>
  (checkObject(subject, rate)[TURNS] as SharedTurns | undefined) ?? new Turns(subject, rate);
