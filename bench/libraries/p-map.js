import { pMapIterable } from 'p-map';
import * as data from '../data.js';

export default {
  async mapConcurrent() {
    let sum = 0;
    for await (const n of pMapIterable(data.asyncNumbers(10_000), async (n) => n * 2, {
      concurrency: 8,
    }))
      sum += n;
    return sum;
  },
};
