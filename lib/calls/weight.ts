import { checkFunction, itemAt, refuse, type Subject } from '../protocol/checks.js';
import { checkSync } from '../protocol/promises.js';

export type Weigher<T> = (item: T, index: number) => number;

/** @param limit The `count` of a rate, which a heavier caller could never get. */
export function checkWeight(subject: Subject, weight: unknown, limit = Infinity): number {
  if (typeof weight !== 'number') refuse(subject, 'a number', weight);
  if (!(weight >= 0 && weight < Infinity))
    refuse(subject, 'finite and at least 0', weight, RangeError);
  if (weight > limit) refuse(subject, `at most the rate's count, ${limit}`, weight, RangeError);
  return weight;
}

/** The option `weight` of `method`, with a check of each result. */
export function weigherFor<T>(method: string, weight: unknown, limit?: number): Weigher<T> {
  const weigh = checkFunction(`${method}: weight`, weight);
  const name = `${method}: each weight`;
  return (item, index) =>
    checkWeight(itemAt(name, index), checkSync(name, weigh(item, index), index), limit);
}
