import { figure, geometricMean, printTable, startWorker, verdict } from './tools.js';

const ROUNDS = Number(process.env.ROUNDS ?? 30);
const SYNC_PEERS = ['core-js', 'iterator-helper', 'iterare', 'iter-ops', 'lazy.js'];
const PEERS = [...SYNC_PEERS, 'ix', 'node-streams', 'p-map'];
const ASYNC = ['async', 'mapConcurrent', 'lines, for await', 'lines, callback'];

const CONTENDERS = {
  ...Object.fromEntries(
    ['hiterator', 'loop', 'array', 'native', ...PEERS].map((name) => [name, [name]]),
  ),
  'no codegen': ['hiterator', { flags: ['--disallow-code-generation-from-strings'] }],
  // On Node 24 core-js keeps much of the native code, so the two polyfills meet on Node 20.
  'polyfill, Node 20': ['polyfill', { node: 20 }],
  'core-js, Node 20': ['core-js', { node: 20 }],
};

/**
 * Gives `times[contender][workload]`, one figure for each round. Throws if two answers differ.
 * The contenders take turns at each workload, so a slow spell of the machine hits them alike.
 */
async function measure() {
  const times = {};
  const expected = {};
  const workers = [];
  try {
    for (const [name, [library, options]] of Object.entries(CONTENDERS)) {
      const worker = { name, ...startWorker('worker.js', [library], options) };
      workers.push(worker);
      times[name] = {};
      for (const [workload, answer] of Object.entries(await worker.reply())) {
        if ((expected[workload] ??= answer) !== answer)
          throw new Error(`${name} gives another answer for ${workload}`);
        times[name][workload] = [];
      }
    }
    for (let round = 0; round < ROUNDS; round++) {
      workers.reverse();
      for (const workload of Object.keys(expected)) {
        for (const { name, reply } of workers.filter(({ name }) => times[name][workload])) {
          times[name][workload].push(await reply(workload));
        }
      }
    }
  } finally {
    for (const { stop } of workers) stop();
  }
  return times;
}

export async function speed() {
  const times = await measure();
  const all = Object.keys(times.hiterator);
  const sync = all.filter((workload) => !ASYNC.includes(workload));
  // Noise only ever adds time, so the best round stands for each.
  const best = (name, workload, keep = () => true) =>
    Math.min(...times[name][workload].filter((_, round) => keep(round)));
  const ratio = (name, base, workload, keep) =>
    best(name, workload, keep) / best(base, workload, keep);
  const mean = (name, base, workloads) =>
    geometricMean(
      workloads
        .filter((workload) => times[name][workload] && times[base][workload])
        .map((workload) => ratio(name, base, workload)),
    );

  const cell = (name, base, workload) => {
    if (!times[name][workload]) return '';
    const [odd, even] = [1, 0].map((half) =>
      ratio(name, base, workload, (round) => round % 2 === half),
    );
    return `${figure(ratio(name, base, workload))} ±${Math.round((100 * Math.abs(odd - even)) / (odd + even))}%`;
  };
  const compare = (workloads, base, names) =>
    printTable(
      ['Workload', `${base}, ms`, ...names],
      workloads.map((workload) => [
        workload,
        figure(best(base, workload)),
        ...names.map((name) => cell(name, base, workload)),
      ]),
    );

  console.log(
    `Times as multiples of the first column: the best of ${ROUNDS} rounds, ± half the gap between the odd and the even rounds.\n`,
  );
  compare(sync, 'hiterator', ['no codegen', 'loop', 'array', 'native', ...SYNC_PEERS]);
  compare(ASYNC, 'hiterator', [
    'loop',
    'iterator-helper',
    'iter-ops',
    'ix',
    'node-streams',
    'p-map',
  ]);
  compare(Object.keys(times['polyfill, Node 20']), 'polyfill, Node 20', ['core-js, Node 20']);

  const closestPeer = (workloads) =>
    workloads
      .flatMap((workload) =>
        PEERS.filter((peer) => times[peer][workload]).map((peer) => ({
          value: ratio(peer, 'hiterator', workload),
          note: ` (${peer}, ${workload})`,
        })),
      )
      .reduce((a, b) => (b.value < a.value ? b : a));
  const longRuns = sync.filter(
    (workload) => workload !== 'for...of' && workload !== 'short arrays',
  );
  const atLeast = (what, limit, { value, note = '' }) => [
    what,
    `at least ${limit}`,
    figure(value) + note,
    verdict(value >= limit),
  ];
  const atMost = (what, limit, value) => [
    what,
    `at most ${limit}`,
    figure(value),
    verdict(value <= limit),
  ];
  printTable(
    ['Ratio of times', 'Target', 'Measured', ''],
    [
      atLeast('native helpers to `HIterator`, geometric mean', 4, {
        value: mean('native', 'hiterator', sync),
      }),
      atLeast('closest peer to `HIterator`, on any workload', 1, closestPeer(sync)),
      atMost('long runs to a hand loop, geometric mean', 2.5, mean('hiterator', 'loop', longRuns)),
      atLeast('native helpers to no code generation, geometric mean', 1.5, {
        value: mean('native', 'no codegen', sync),
      }),
      atMost('async pipeline to `for await`', 1.5, ratio('hiterator', 'loop', 'async')),
      ...ASYNC.map((workload) => atLeast(`closest peer, ${workload}`, 1, closestPeer([workload]))),
      atLeast('core-js to the polyfill, geometric mean', 3, {
        value: mean('core-js, Node 20', 'polyfill, Node 20', sync),
      }),
    ],
  );
}
