import { from, Lazy } from '../adapters/lazy.js.js';
import * as data from '../data.js';
import { groupingChains, standardChains } from './chains.js';

export default {
  ...standardChains(from),
  ...groupingChains(from, (first, second) => Lazy(first).zip(second)),
  generator() {
    const source = data.naturals();
    return Lazy.generate(() => source.next().value)
      .map((n) => n * 7)
      .filter((n) => n % 3 === 0)
      .take(data.SIZE / 4)
      .toArray();
  },
  'for...of'() {
    let sum = 0;
    Lazy(data.numbers)
      .map((n) => n + 1)
      .filter((n) => n % 3 > 0)
      .each((n) => void (sum += n));
    Lazy(data.orders)
      .filter((order) => order.isPaid)
      .map((order) => order.quantity)
      .each((quantity) => void (sum += quantity));
    return sum;
  },
  groupBy: () =>
    Lazy(data.orders)
      .filter((order) => order.isPaid)
      .groupBy((order) => order.region)
      .toObject(),
  // Its own `intersection` drops duplicates, which is another job.
  intersection() {
    const known = new Set(data.others);
    return Lazy(data.numbers)
      .filter((n) => known.has(n))
      .toArray();
  },
};
