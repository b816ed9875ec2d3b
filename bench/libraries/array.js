import { from } from '../adapters/array.js';
import * as data from '../data.js';
import { builtInChains } from './chains.js';

const { generator: _endless, ...chains } = builtInChains(from);

export default {
  ...chains,
  zip: () =>
    data.numbers
      .map((n, index) => [n, data.others[index]])
      .map((pair) => pair[1] - pair[0])
      .reduce((sum, n) => sum + n, 0),
};
