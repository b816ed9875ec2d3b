import { refuse } from './checks.js';
import { DONE, type SyncCursor } from './cursor.js';
import { isObject } from './guards.js';

const isInfinite = (value: unknown): boolean => value === Infinity || value === -Infinity;

/**
 * The items of the `Iterator.range` proposal, with its checks in its order.
 * The fields hold numbers or bigints, all of one type, for which the arithmetic reads the same.
 */
export class RangeCursor implements SyncCursor {
  readonly #start: number;
  readonly #end: number;
  readonly #step: number;
  readonly #ascends: boolean;
  readonly #inclusive: boolean;
  #count: number;
  #ended: boolean;

  constructor(start: unknown, end: unknown, stepOrOptions?: unknown) {
    const type = typeof start;
    const isBig = type === 'bigint';
    if (!isBig && type !== 'number') refuse('range: start', 'a number or a bigint', start);
    if (start !== start) refuse('range: start', 'finite', start, RangeError);
    if (end !== end) refuse('range: end', 'a number', end, RangeError);
    if (typeof end !== type && !isInfinite(end)) refuse('range: end', `a ${type}`, end);
    if (isInfinite(start)) refuse('range: start', 'finite', start, RangeError);

    const hasOptions = isObject(stepOrOptions);
    if (!hasOptions && stepOrOptions != null && typeof stepOrOptions !== type) {
      refuse('range: step', `a ${type} or an options object`, stepOrOptions);
    }
    this.#start = start as number;
    this.#end = end as number;
    this.#ascends = this.#end > this.#start;
    const unit = (isBig ? 1n : 1) as number;
    const step =
      (hasOptions ? stepOrOptions.step : stepOrOptions) ?? (this.#ascends ? unit : -unit);
    this.#inclusive = hasOptions && !!stepOrOptions.inclusive;
    if (step !== step) refuse('range: step', 'finite', step, RangeError);
    if (typeof step !== type) refuse('range: step', `a ${type}`, step);
    if (isInfinite(step) || (!step && start !== end)) {
      refuse('range: step', 'finite and not zero', step, RangeError);
    }
    this.#step = step as number;
    this.#count = unit - unit;
    // Equal bounds have no direction for a step to point away from.
    this.#ended = start !== end && this.#ascends !== this.#step > 0;
  }

  read(): unknown {
    if (this.#ended) return DONE;
    const item = this.#start + this.#step * this.#count++;
    if (this.#ascends ? item < this.#end : item > this.#end) return item;
    this.#ended = true;
    return this.#inclusive && item === this.#end ? item : DONE;
  }

  close(): void {
    this.#ended = true;
  }
}
