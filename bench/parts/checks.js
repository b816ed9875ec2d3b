import { runNode } from '../harness/processes.js';
import { figure, printTable, verdict } from '../harness/report.js';

export function scaling() {
  const rows = Object.entries(runNode('checks/scaling.js')).map(
    ([name, { nsPerItem, ratio, isLinear }]) => [
      name,
      figure(nsPerItem),
      figure(ratio),
      isLinear ? verdict(ratio <= 12) : '',
    ],
  );
  printTable(['Operator', 'ns an item', 'Time at ten times the items', 'At most 12'], rows);
}

export function memory() {
  const sizes = {
    sync: 10e6,
    async: 1e6,
    mapConcurrent: 1e5,
    'merge with a silent source': 1e5,
    'withSignal and timeout': 1e5,
    'tee and chunksWithin': 1e5,
    reduceBy: 1e6,
    create: 1e5,
    fromEvent: 1e5,
    paginate: 2e4,
    interval: 500,
    'retry, rate, timeout, settle and drain': 2e4,
    sample: 1e6,
    writeTo: 2e4,
    combineLatest: 1e5,
    'takeUntil one promise, in inner chains': 1e4,
    'tuples that nobody holds': 2e4,
    switchMap: 2e4,
    'takeUntil and latest': 1e5,
    through: 1e5,
    'tee with a buffer': 1e5,
    'perKey, a key for each item': 1e5,
    'perKey, one key': 1e5,
    'reconnect, after each item': 1e4,
    'share, a new reader for each ten items': 1e5,
    'share, eager with no reader': 1e5,
    'walkConcurrent, with a short queue and no key': 1e5,
  };
  const rows = Object.entries(sizes).map(([name, count]) => {
    const [small, large] = [count, count * 10].map((items) =>
      runNode('--expose-gc', 'checks/memory.js', name, items),
    );
    // A leak of one byte an item would show as a megabyte or more.
    return [
      name,
      count.toLocaleString('en'),
      figure(small),
      figure(large),
      verdict(large - small < 0.5),
    ];
  });
  printTable(
    ['Pipeline', 'Items', 'Peak live heap, MB', 'At ten times the items', 'The same'],
    rows,
  );
  const [one, many] = [1, 200].map((count) =>
    runNode('--expose-gc', 'checks/share-readers.js', count),
  );
  printTable(
    ['Held', 'Live heap with one reader, MB', 'With 200', 'The same'],
    [['A replay of 200,000 items', figure(one), figure(many), verdict(many / one < 1.1)]],
  );
  const perCharacter = runNode('--expose-gc', 'checks/long-line.js');
  printTable(
    ['Held', 'Live heap, bytes a character', 'At most 4'],
    [['A line in chunks of one byte', figure(perCharacter), verdict(perCharacter <= 4)]],
  );
}

export function keys() {
  const {
    times: [tuples, texts],
    depths,
  } = runNode('checks/keys.js');
  printTable(
    ['`reduceBy` over 240 groups, ns an item: `tuple`', '`JSON.stringify`', 'No slower'],
    [[figure(tuples), figure(texts), verdict(tuples <= texts)]],
  );
  printTable(
    ['Depth that `walk` reached, sync', 'async', 'A million'],
    [[...depths.map(String), verdict(depths.every((depth) => depth === 1e6))]],
  );
}

export function rate() {
  const rows = runNode('checks/rate.js').map(({ count, ms, share }) => [
    `${count} in ${ms} ms`,
    figure(share),
    verdict(share >= 0.95),
  ]);
  printTable(['Rate', 'Share of it that quick calls reach', 'At least 0.95'], rows);
  const [light, heavy] = runNode('--expose-gc', 'checks/weights.js');
  printTable(
    ['100,000 turns', 'At a weight of 1', 'Of a million', 'The same'],
    Object.entries({ ns: 'ns a turn', heap: 'Live heap, MB' }).map(([key, title]) => [
      title,
      figure(light[key]),
      figure(heavy[key]),
      verdict(heavy[key] / light[key] < 1.25),
    ]),
  );
}

export function bystanders() {
  const rows = ['polyfill', 'polyfill/async', 'polyfill/range', 'to-extra'].map((entry) => {
    const rounds = Array.from({ length: 9 }, () =>
      ['', entry].map((loaded) => runNode('checks/bystanders.js', loaded)),
    );
    const best = (side, job) => Math.min(...rounds.map((round) => round[side][job]));
    const ratios = Object.keys(rounds[0][0]).map((job) => best(1, job) / best(0, job));
    // Losing one of V8's fast paths costs several times over; less than this is noise.
    return [entry, ...ratios.map(figure), verdict(Math.max(...ratios) < 1.3)];
  });
  printTable(
    [
      'Time with the installer, to without',
      'array spread',
      'Set spread',
      '`Uint8Array.from`',
      'No slower',
    ],
    rows,
  );
}
