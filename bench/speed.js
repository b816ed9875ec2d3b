import { printComparison } from './comparison.js';
import { NO_CODE_GENERATION, startWorker } from './processes.js';
import { buildReleased } from './released.js';
import { ROUNDS } from './settings.js';
import { atLeast, atMost } from './targets.js';
import { Times } from './times.js';
import { takeTurns } from './turns.js';

const PEERS = [
  'core-js',
  'iterator-helper',
  'iterare',
  'iter-ops',
  'lazy.js',
  'ix',
  'node-streams',
  'p-map',
];
const ON_NODE_24 = ['hiterator', 'released', 'loop', 'array', 'native', ...PEERS];

// On Node 24 core-js keeps much of the native code, so the polyfills meet on Node 20.
const ON_NODE_20 = {
  'polyfill-node20': 'polyfill',
  'released-node20': 'released-polyfill',
  'core-js-node20': 'core-js',
};

export const CONTENDERS = [...ON_NODE_24, ...Object.keys(ON_NODE_20)];

const ASYNC_CHAINS = ['async', 'async callback', 'async, for await'];
const ASYNC_EXTRAS = ['mapConcurrent', 'lines, for await', 'lines, callback', 'events'];
const ASYNC = [...ASYNC_CHAINS, ...ASYNC_EXTRAS, 'gunzip'];

function start(name) {
  const library = ON_NODE_20[name] ?? name;
  if (library.startsWith('released')) buildReleased();
  return startWorker('worker.js', [library], {
    node: name in ON_NODE_20 ? 20 : 24,
    flags: library === 'hiterator' || library === 'polyfill' ? [NO_CODE_GENERATION] : [],
  });
}

function releasedTargets(times, sync) {
  const toReleased = (workload) => times.ratio('hiterator', 'released', workload);
  const [worst] = sync.toSorted((a, b) => toReleased(b) - toReleased(a));
  return [
    atMost('hiterator to released, on any sync workload', 1.3, toReleased(worst), worst),
    atMost(
      'hiterator to released, geometric mean',
      1,
      times.meanRatio('hiterator', 'released', sync),
      `of ${sync.length}`,
    ),
  ];
}

function forAwaitTarget(times, workload) {
  const ratio = times.ratio('hiterator', 'loop', workload);
  return atMost(`hiterator to a plain \`for await\`: ${workload}`, 1.6, ratio);
}

function closestPeerTarget(times, workload) {
  const toOurs = (peer) => times.ratio(peer, 'hiterator', workload);
  const measured = PEERS.filter((peer) => times.has(peer, workload));
  const [closest] = measured.sort((a, b) => toOurs(a) - toOurs(b));
  return atLeast(`closest peer to hiterator: ${workload}`, 1, toOurs(closest), closest);
}

function polyfillTarget(times, sync) {
  const workloads = sync.filter((workload) => times.has('polyfill-node20', workload));
  const mean = times.meanRatio('core-js-node20', 'polyfill-node20', workloads);
  return atLeast('core-js to the polyfill, geometric mean', 3, mean, `of ${workloads.length}`);
}

export async function speed() {
  const times = new Times();
  await takeTurns(CONTENDERS, start, times);
  const sync = times.workloads.filter((workload) => !ASYNC.includes(workload));

  console.log(
    `Times as multiples of the first column: the best of ${ROUNDS} rounds, ± half the gap between the odd and the even rounds.\n`,
  );
  printComparison(times, sync, ON_NODE_24);
  printComparison(times, ASYNC, ON_NODE_24);
  printComparison(times, sync, Object.keys(ON_NODE_20));

  return [
    ...releasedTargets(
      times,
      sync.filter((workload) => times.has('released', workload)),
    ),
    ...['reduceBy', 'joinBy'].map((workload) =>
      atMost(
        `hiterator to a \`Map\` loop: ${workload}`,
        1.5,
        times.ratio('hiterator', 'loop', workload),
      ),
    ),
    ...ASYNC_CHAINS.map((workload) => forAwaitTarget(times, workload)),
    ...['async', ...ASYNC_EXTRAS].map((workload) => closestPeerTarget(times, workload)),
    atMost(
      "hiterator to Node's `pipeline`: gunzip",
      1.2,
      times.ratio('hiterator', 'node-streams', 'gunzip'),
    ),
    polyfillTarget(times, sync),
  ];
}
