import { createReadStream } from 'node:fs';
import { aiter, iter } from '../../dist/esm/lib/node/index.js';
import * as data from '../data.js';
import { asyncChain, groupingChains, standardChains } from './chains.js';

// Only one async workload has a map and a filter. Others run first, so that those are not inlined.
for (const [mapper, predicate] of [
  [String, Boolean],
  [(n) => -n, (n) => n < -5],
  [(n) => n / 2, (n) => n > 5],
]) {
  await aiter(data.asyncNumbers()).map(mapper).filter(predicate).consume();
}

export default {
  ...standardChains(iter),
  ...groupingChains(iter, (first, second) => iter(first).zip(second)),
  groupBy: () =>
    iter(data.orders)
      .filter((order) => order.isPaid)
      .groupBy((order) => order.region),
  intersection: () => iter(data.numbers).intersection(data.others).toArray(),
  ...asyncChain(aiter),
  mapConcurrent: () =>
    aiter(data.asyncNumbers(10_000))
      .mapConcurrent(async (n) => n * 2, { concurrency: 8 })
      .reduce((sum, n) => sum + n, 0),
  async 'lines, for await'() {
    let length = 0;
    for await (const line of aiter(createReadStream(data.textFile)).lines()) length += line.length;
    return length;
  },
  'lines, callback': () =>
    aiter(createReadStream(data.textFile))
      .lines()
      .reduce((length, line) => length + line.length, 0),
};
