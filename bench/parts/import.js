import { runNode } from '../harness/processes.js';
import { printTable } from '../harness/report.js';

const PACKAGES = ['hiterator', 'hiterator/fn', 'es-toolkit'];

export function importTime({ rounds = 10 }) {
  const best = Object.fromEntries(PACKAGES.map((name) => [name, Infinity]));
  for (let round = 0; round < rounds; round++) {
    for (const name of PACKAGES)
      best[name] = Math.min(best[name], runNode('checks/import.js', name));
  }
  printTable(
    ['Import, in a fresh Node', 'ms'],
    PACKAGES.map((name) => [`\`${name}\``, best[name]]),
  );
  return [
    {
      what: "`import 'hiterator'` to `import 'es-toolkit'`",
      ratio: best.hiterator / best['es-toolkit'],
      limit: 0.4,
    },
  ];
}
