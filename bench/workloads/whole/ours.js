import { createReadStream } from 'node:fs';
import { createGunzip } from 'node:zlib';
import * as data from './data.js';
import { asyncChain, groupingChains, standardChains } from './chains.js';

/** Few async workloads have a map and a filter. Others run first, so that those are not inlined. */
async function warmOtherAsyncPipelines(aiter) {
  for (const [mapper, predicate] of [
    [String, Boolean],
    [(n) => -n, (n) => n < -5],
    [(n) => n / 2, (n) => n > 5],
    [async (n) => n - 1, (n) => n !== 7],
  ]) {
    const chain = () => aiter(data.asyncNumbers()).map(mapper).filter(predicate);
    await chain().consume();
    for await (const _ of chain());
  }
}

/** The same workloads for today's build and the released one. */
export async function ours({ aiter, iter, fn }) {
  await warmOtherAsyncPipelines(aiter);
  return {
    ...standardChains(iter),
    ...groupingChains(iter, (first, second) => iter(first).zip(second)),
    groupBy: () =>
      iter(data.orders)
        .filter((order) => order.isPaid)
        .groupBy((order) => order.region),
    intersection: () => iter(data.numbers).intersection(data.others).toArray(),
    ...asyncChain(aiter),
    'async callback': () =>
      aiter(data.asyncNumbers())
        .map(async (n) => n * 3)
        .filter((n) => n % 4 === 0)
        .reduce((sum, n) => sum + n, 0),
    async 'async, for await'() {
      const chain = aiter(data.asyncNumbers())
        .map((n) => n + 1)
        .filter((n) => n % 3 > 0);
      let sum = 0;
      for await (const n of chain) sum += n;
      return sum;
    },
    mapConcurrent: () =>
      aiter(data.asyncNumbers(10_000))
        .mapConcurrent(async (n) => n * 2, { concurrency: 8 })
        .reduce((sum, n) => sum + n, 0),
    async 'lines, for await'() {
      let length = 0;
      for await (const line of aiter(createReadStream(data.textFile)).lines())
        length += line.length;
      return length;
    },
    'lines, callback': () =>
      aiter(createReadStream(data.textFile))
        .lines()
        .reduce((length, line) => length + line.length, 0),
    reduceBy: () => [
      ...fn.pipe(
        data.orders,
        fn.reduceBy(
          (order) => order.region,
          (total, order) => total + order.price,
          () => 0,
        ),
      ),
    ],
    joinBy: () =>
      fn.pipe(
        data.numbers,
        fn.joinBy(data.orders, { key: (n) => n, otherKey: (order) => order.id }),
        fn.toArray(),
      ),
    async events() {
      let sum = 0;
      for await (const n of fn.fromEvent(data.numberEvents(), 'item', { end: 'end' })) sum += n;
      return sum;
    },
    gunzip: () =>
      fn.pipe(
        data.gzippedChunks(),
        fn.through(createGunzip()),
        fn.reduce((length, chunk) => length + chunk.length, 0),
      ),
  };
}
