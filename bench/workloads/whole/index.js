// Whole chains over larger inputs, as one program would run them.
import { builtInChains, polyfilledChains } from './chains.js';
import * as data from './data.js';
import loop from './loop.js';
import node from './node-streams.js';
import { ours } from './ours.js';

function array() {
  // Arrays lack this one helper. With it, one chain serves every contender.
  Object.defineProperty(Array.prototype, 'toArray', {
    value() {
      return this;
    },
  });
  const { generator: _endless, ...chains } = builtInChains((source) =>
    Array.isArray(source) ? source : [...source],
  );
  return {
    ...chains,
    zip: () =>
      data.numbers
        .map((n, index) => [n, data.others[index]])
        .map((pair) => pair[1] - pair[0])
        .reduce((sum, n) => sum + n, 0),
  };
}

const SIDES = {
  ours,
  array,
  loop: () => loop,
  node: () => node,
  native: () => builtInChains((source) => source[Symbol.iterator]()),
  polyfilled: polyfilledChains,
  'p-map': ({ pMapIterable }) => ({
    async mapConcurrent() {
      const doubled = pMapIterable(data.asyncNumbers(10_000), async (n) => n * 2, {
        concurrency: 8,
      });
      let sum = 0;
      for await (const n of doubled) sum += n;
      return sum;
    },
  }),
};

export async function runsOf(libraries, { side }) {
  const workloads = Object.entries(await SIDES[side](libraries));
  return Object.fromEntries(workloads.map(([name, run]) => [name, { run }]));
}
