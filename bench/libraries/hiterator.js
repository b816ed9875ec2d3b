import { createGunzip } from 'node:zlib';
import * as fn from '../../dist/esm/lib/fn.js';
import { aiter, from as iter } from '../adapters/hiterator.js';
import * as data from '../data.js';
import { hiteratorWorkloads } from './hiterator-workloads.js';

export default {
  ...(await hiteratorWorkloads({ aiter, iter })),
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
