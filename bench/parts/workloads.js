import { CONTENDERS, labelOf } from '../contenders/index.js';
import { startWorker } from '../harness/processes.js';
import { buildReleased } from '../harness/released.js';
import { figure, geometricMean, printTable, worstOf } from '../harness/report.js';
import { takeTurns } from '../harness/turns.js';

const RELEASED = 'released class';
const ASYNC = /^(async|mapConcurrent|lines|events|gunzip)/;

function measure(contenders, { rounds = 8 }) {
  const start = (name) => startWorker(CONTENDERS[name], 'workloads/whole/index.js');
  return takeTurns(contenders, start, { rounds, ms: 20, passes: 15 });
}

export async function workloads(options) {
  buildReleased();
  const peers = ['loop', 'array', 'native', 'node', 'p-map'];
  const { names, ns } = await measure(['class', RELEASED, ...peers], options);

  console.log(
    'Whole workloads. The other times are multiples of ours, so above 1 is slower than hiterator.\n',
  );
  for (const isAsync of [false, true]) {
    printTable(
      ['Workload', 'hiterator, ms', 'released', ...peers.map(labelOf)],
      names
        .filter((name) => ASYNC.test(name) === isAsync)
        .map((name) => [
          name,
          ns(name, 'class') / 1e6,
          ...[RELEASED, ...peers].map((peer) => ns(name, peer) / ns(name, 'class')),
        ]),
    );
  }

  const toReleased = (name) => ns(name, 'class') / ns(name, RELEASED);
  const compared = names.filter((name) => !Number.isNaN(toReleased(name)));
  const slower = compared
    .filter((name) => toReleased(name) > 1)
    .sort((a, b) => toReleased(b) - toReleased(a));
  const listed = slower.map((name) => `${name} ${figure(toReleased(name))}`).join('; ');
  return [
    {
      what: 'The worst workload to the released build',
      ratio: worstOf(...compared.map(toReleased)),
      limit: 1,
      note: `geometric mean ${figure(geometricMean(compared.map(toReleased)))}; ${slower.length} of ${compared.length} are slower${listed && `: ${listed}`}`,
    },
  ];
}

export async function polyfill(options) {
  const { names, ns } = await measure(['polyfill', 'core-js'], options);
  const ratio = (name) => ns(name, 'core-js') / ns(name, 'polyfill');
  const shared = names.filter((name) => !Number.isNaN(ratio(name)));
  printTable(
    ['Workload, on Node 20', '`hiterator/polyfill`, ms', 'core-js, as a multiple'],
    [
      ...shared.map((name) => [name, ns(name, 'polyfill') / 1e6, ratio(name)]),
      [`geometric mean of ${shared.length}`, '', geometricMean(shared.map(ratio))],
    ],
  );
}
