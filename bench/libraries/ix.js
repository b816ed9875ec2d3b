import { createRequire } from 'node:module';
import * as data from '../data.js';

const require = createRequire(import.meta.url);
const { from, reduce } = require('ix/asynciterable');
const { filter, map } = require('ix/asynciterable/operators');

export default {
  async: () =>
    reduce(
      from(data.asyncNumbers()).pipe(
        map((n) => n * 3),
        filter((n) => n % 2 === 0),
      ),
      { callback: (sum, n) => sum + n, seed: 0 },
    ),
};
