import { Queue } from '../protocol/queue.js';

/** Fractions such as 0.1 add up to a little more than they should. */
const ROUNDING = 1e-9;

export interface Turn {
  /** It moves to the end of the start, so the limit holds by a clock that the action reads too. */
  time: number;
  /** The weight of this turn and all before it. */
  readonly total: number;
}

/** The turns that count against a limit of `count` in any span of `ms`. Each is one entry, whatever its weight. */
export class RecentTurns {
  readonly #count: number;
  readonly #ms: number;
  /** Oldest first. */
  readonly #turns = new Queue<Turn>();
  #given = 0;
  #expired = 0;

  constructor(count: number, ms: number) {
    this.#count = count;
    this.#ms = ms;
  }

  hasRoomFor(weight: number, now: number): boolean {
    const turns = this.#turns;
    while (turns.length > 0 && turns.peek()!.time + this.#ms <= now)
      this.#expired = turns.shift().total;
    if (turns.length === 0) {
      // Small totals stay exact.
      this.#given = 0;
      this.#expired = 0;
    }
    return this.#fits(weight, this.#expired);
  }

  add(weight: number, time: number): Turn {
    this.#given += weight;
    const turn = { time, total: this.#given };
    if (weight > 0) this.#turns.push(turn);
    return turn;
  }

  /** When enough turns will have expired to leave room for `weight`, which is at most `count`. */
  timeOfRoomFor(weight: number): number {
    if (this.#fits(weight, this.#expired)) return 0;
    const turns = this.#turns;
    let [low, high] = [0, turns.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#fits(weight, turns.peek(middle)!.total)) high = middle;
      else low = middle + 1;
    }
    return turns.peek(low)!.time + this.#ms;
  }

  #fits(weight: number, expired: number): boolean {
    return this.#given - expired + weight <= this.#count + ROUNDING;
  }
}
