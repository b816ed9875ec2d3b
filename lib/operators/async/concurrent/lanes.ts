import { checkBound, checkFunction, checkObject, refuse } from '../../../protocol/checks.js';
import type { Unchecked } from '../../../protocol/guards.js';
import { checkSync } from '../../../protocol/promises.js';
import { Queue } from '../../../protocol/queue.js';
import { SteadyClock } from '../../../platform/clock.js';
import { Alarm } from '../../../platform/timer.js';
import { checkRate, TURNS } from '../../../calls/turns.js';
import type { MapperCall } from './running-calls.js';

/** The calls of one key. */
export interface Lane {
  readonly key: unknown;
  readonly waiting: Queue<MapperCall>;
  /** Resumes each call that is due to retry and has no turn yet. */
  retrying?: Queue<() => void>;
  /** How many of the waiting calls only the overall limits hold back. */
  due: number;
  running: number;
  /** How many of the rate's turns are taken. */
  turnsOut: number;
}

/**
 * Holds each call back until its key allows it. A call takes a turn of its key's rate as it starts,
 * and the turn comes back `ms` after the attempt, which may first wait for the overall rate. All
 * keys have the same `ms`, so one queue and one timer serve them all.
 */
export class Lanes {
  readonly #subject: string;
  readonly #keyOf: (item: unknown, index: number) => unknown;
  readonly #concurrency: number;
  readonly #rate: { count: number; ms: number } | undefined;
  /** A lane stands here once for each of its calls that is due. */
  readonly #due = new Queue<Lane>();
  readonly #lanes = new Map<unknown, Lane>();
  readonly #returning = new Queue<{ lane: Lane; time: number }>();
  readonly #clock = new SteadyClock();
  readonly #alarm: Alarm;
  #isClosed = false;

  /** @param onTime Runs after the timer has made calls due. */
  constructor(subject: string, options: unknown, onTime: () => void) {
    const { key, concurrency = 1, rate } = checkObject(subject, options);
    this.#subject = `${subject}.key`;
    this.#keyOf = checkFunction(this.#subject, key);
    this.#concurrency = checkBound(`${subject}.concurrency`, concurrency, 1);
    if ((rate as Unchecked | undefined)?.[TURNS])
      refuse(`${subject}.rate`, '{ count, ms }, since a rateLimit is one limit for all keys', rate);
    if (rate !== undefined) this.#rate = checkRate(`${subject}.rate`, rate);
    this.#alarm = new Alarm(this.#clock, () => {
      this.#takeTurnsBack();
      const next = this.#returning.peek();
      if (next) this.#alarm.set(next.time);
      onTime();
    });
  }

  /** It throws if `key` does. */
  add(call: MapperCall): void {
    const keyOf = this.#keyOf;
    // Each promise would be a key of its own, and so limit nothing.
    const key = checkSync(this.#subject, keyOf(call.item, call.index), call.index);
    if (this.#rate) this.#takeTurnsBack(); // a busy source may keep the timer from firing
    let lane = this.#lanes.get(key);
    if (!lane) {
      lane = { key, waiting: new Queue(), due: 0, running: 0, turnsOut: 0 };
      this.#lanes.set(key, lane);
    }
    call.lane = lane;
    if (this.#rate) call.turnToRetry = () => this.#turnToRetry(call, lane);
    lane.waiting.push(call);
    this.#advance(lane);
  }

  /** Takes the next call that may start, if there is one. */
  next(): MapperCall | undefined {
    while (this.#due.length > 0) {
      const lane = this.#due.shift();
      lane.due--;
      if (this.#turnsLeft(lane) === 0) continue; // a retry has taken its turn
      lane.running++;
      if (this.#rate) lane.turnsOut++;
      return lane.waiting.shift();
    }
    return undefined;
  }

  noteAttempt(lane: Lane): void {
    if (!this.#rate || this.#isClosed) return;
    const time = this.#clock.now() + this.#rate.ms;
    this.#returning.push({ lane, time });
    if (this.#returning.length === 1) this.#alarm.set(time);
  }

  noteFinished(lane: Lane): void {
    lane.running--;
    this.#advance(lane);
  }

  close(): void {
    this.#isClosed = true;
    this.#alarm.stop();
    this.#lanes.clear();
  }

  #turnToRetry(call: MapperCall, lane: Lane): Promise<void> {
    return new Promise((resume) => {
      call.stopWaiting = resume;
      lane.retrying ??= new Queue();
      lane.retrying.push(resume);
      this.#advance(lane);
    });
  }

  #takeTurnsBack(): void {
    const now = this.#clock.now();
    while (this.#returning.length > 0 && this.#returning.peek()!.time <= now) {
      const { lane } = this.#returning.shift();
      lane.turnsOut--;
      this.#advance(lane);
    }
  }

  #turnsLeft(lane: Lane): number {
    return this.#rate ? this.#rate.count - lane.turnsOut : Infinity;
  }

  #advance(lane: Lane): void {
    while (lane.retrying?.length && this.#turnsLeft(lane) > 0) {
      lane.turnsOut++;
      lane.retrying.shift()();
    }
    const { length } = lane.waiting;
    const allowed = Math.min(length, this.#concurrency - lane.running, this.#turnsLeft(lane));
    for (; lane.due < allowed; lane.due++) this.#due.push(lane);
    if (length + lane.running + lane.turnsOut === 0) this.#lanes.delete(lane.key);
  }
}
