import { writeFileSync } from 'node:fs';
import { barChart } from '../chart.js';
import { pathOf } from '../processes.js';
import { buildReleased } from '../released.js';
import { figure, printTable } from '../report.js';
import { isChosenContender, isChosenWorkload, ROUNDS } from '../settings.js';
import { above, atLeast } from '../targets.js';
import { Times } from '../times.js';
import { takeTurns } from '../turns.js';
import { writePipelines } from './generate.js';
import { ARITHMETIC, CROWDED, EVERYDAY, PROGRAMS } from './programs.js';

const CONTENDERS = ['hiterator', 'released', 'native', 'lazy.js', 'array', 'loop'];

const CHARTED = {
  hiterator: 'hiterator',
  native: 'native helpers',
  array: 'Array methods',
  'lazy.js': 'lazy.js',
  loop: 'a plain loop',
};

const nsPerItem = (times, contender, { name, pipelineCount, batchCount, size }) =>
  (times.best(contender, name) * 1e6) / (pipelineCount * batchCount * size);

/** A narrowed run leaves the chart as it is. */
function writeChart(file, times, place) {
  const rows = Object.entries(CHARTED).map(([contender, label]) => [
    label,
    ...EVERYDAY.map((program) => nsPerItem(times, contender, program)),
  ]);
  if (rows.flat().some(Number.isNaN)) return;
  const title = `Nanoseconds an item, over ${EVERYDAY[0].pipelineCount} everyday pipelines on ${place}. Shorter is faster.`;
  const columns = EVERYDAY.map(({ size }) => `${size.toLocaleString('en')} items`);
  writeFileSync(pathOf(file), barChart(title, columns, rows));
}

function printTimes(times, programs, place) {
  const contenders = CONTENDERS.filter(isChosenContender);
  if (contenders.length === 0 || programs.length === 0) return;

  const cell = (contender, program) => figure(nsPerItem(times, contender, program));

  console.log(
    `${place}, ns for each item of the array, the best of ${ROUNDS} rounds: ${EVERYDAY[0].pipelineCount} everyday and ${ARITHMETIC[0].pipelineCount} arithmetic pipelines in turn at each size, and ${CROWDED.name} over ${CROWDED.size.toLocaleString('en')} items.\n`,
  );
  printTable(
    ['Workload', ...contenders],
    programs.map((program) => [program.name, ...contenders.map((name) => cell(name, program))]),
  );
}

function targetsOf(times, place) {
  const toOurs = (contender, workload) => times.ratio(contender, 'hiterator', workload);
  const native = `${place}, native helpers to hiterator`;
  function targetsAtEachSize(programs) {
    const sizes = programs.map(({ name }) => name);
    const [shortest, ...longer] = sizes;
    return [
      atLeast(
        `${native}: ${shortest.split(',')[0]}, geometric mean over the sizes`,
        3.5,
        times.meanRatio('native', 'hiterator', sizes),
      ),
      atLeast(`${native}: ${shortest}`, 1.5, toOurs('native', shortest)),
      ...longer.map((size) =>
        above(`${place}, lazy.js to hiterator: ${size}`, 1, toOurs('lazy.js', size)),
      ),
    ];
  }
  return [
    ...[EVERYDAY, ARITHMETIC].flatMap(targetsAtEachSize),
    atLeast(`${native}: ${CROWDED.name}`, 1.8, toOurs('native', CROWDED.name)),
  ];
}

/**
 * Times the programs, prints their table and gives their targets. `start(contender, program)` gives
 * a fresh runner, so that what a JIT learnt at one size does not help or hurt at the next.
 */
export async function comparePipelines(place, start, chartFile) {
  if (isChosenContender('released')) buildReleased();
  for (const { file, pipelineCount } of [ARITHMETIC[0], CROWDED])
    writePipelines(pathOf(file), pipelineCount);

  const programs = PROGRAMS.filter(({ name }) => isChosenWorkload(name));
  const times = new Times();
  for (const program of programs) {
    await takeTurns(CONTENDERS, (contender) => start(contender, program), times);
  }
  printTimes(times, programs, place);
  if (chartFile) writeChart(chartFile, times, place);
  return targetsOf(times, place);
}
