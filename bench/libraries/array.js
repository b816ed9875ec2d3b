import * as data from '../data.js';
import { builtInChains } from './chains.js';

// Gives the chains a way to end. It costs one call for each chain.
Object.defineProperty(Array.prototype, 'toArray', {
  value() {
    return this;
  },
});

const { generator: _endless, ...chains } = builtInChains((source) =>
  Array.isArray(source) ? source : [...source],
);

export default {
  ...chains,
  zip: () =>
    data.numbers
      .map((n, index) => [n, data.others[index]])
      .map((pair) => pair[1] - pair[0])
      .reduce((sum, n) => sum + n, 0),
};
