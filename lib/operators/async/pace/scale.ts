import { refuse } from '../../../protocol/checks.js';
import { isObject } from '../../../protocol/guards.js';
import { type Weigher, weigherFor } from '../../../calls/weight.js';

/** Keeps the weight of one batch. */
export class Scale<T> {
  readonly #weigh: Weigher<T>;
  readonly #max: number;
  #index = 0;
  #total = 0;
  #latest = 0;

  constructor(weigh: Weigher<T>, max: number) {
    this.#weigh = weigh;
    this.#max = max;
  }

  get isFull(): boolean {
    return this.#total >= this.#max;
  }

  /** Tells whether the next item fits into the batch. */
  weigh(item: T): boolean {
    this.#latest = this.#weigh(item, this.#index++);
    return this.#total + this.#latest <= this.#max;
  }

  /** Counts the item that was weighed last. */
  addWeighed(): void {
    this.#total += this.#latest;
  }

  empty(): void {
    this.#total = 0;
  }
}

/** For the options of `chunksWithin`. Without `maxWeight`, `weight` may be meant for another operator. */
export function scaleFor<T>(options: unknown): Scale<T> | undefined {
  if (!isObject(options) || options.maxWeight === undefined) return undefined;
  const { weight, maxWeight } = options;
  if (typeof maxWeight !== 'number') refuse('chunksWithin: maxWeight', 'a number', maxWeight);
  if (!(maxWeight > 0)) refuse('chunksWithin: maxWeight', 'above 0', maxWeight, RangeError);
  return new Scale(weigherFor('chunksWithin', weight), maxWeight);
}
