import { CONTENDERS, labelOf } from '../contenders/index.js';
import { jobsFile, writeJobsAsPipes } from '../harness/as-pipes.js';
import { pathOf, startWorker } from '../harness/processes.js';
import { buildReleased } from '../harness/released.js';
import { figure, geometricMean, printTable, worstOf } from '../harness/report.js';
import { takeTurns } from '../harness/turns.js';
import { runName, SIZES } from '../workloads/job-runs.js';
import asyncJobs from '../workloads/jobs/async.js';
import syncJobs from '../workloads/jobs/sync.js';

const TABLES = { sync: syncJobs({}), async: asyncJobs({}) };
const FACES = ['class', 'fn'];
const PEERS = ['array', 'loop', 'native', 'remeda', 'p-map', 'rxjs', 'node'];
const [LONG, SHORT] = SIZES;
const atSize = (size) => `at ${size.toLocaleString('en')}`;

/** `map` chooses its variants too, and `range` chooses `iter.range`. */
const matches = (word, name, job) =>
  word === 'everyday'
    ? job.everyday
    : word === name || name.split(',')[0].split('.').includes(word) || name.split(',')[0] === word;

export const isJobName = (word) =>
  Object.values(TABLES).some((jobs) =>
    Object.entries(jobs).some(([name, job]) => matches(word, name, job)),
  );

function onNode(table, { profile }) {
  return (name) => {
    const contender = CONTENDERS[name];
    const flags =
      profile && FACES.includes(name)
        ? [
            '--cpu-prof',
            `--cpu-prof-dir=${pathOf('generated')}`,
            `--cpu-prof-name=${table}-${name}.cpuprofile`,
          ]
        : [];
    return startWorker(contender, jobsFile(table, contender), flags);
  };
}

/** Times the chosen jobs of a table, and the one that they are held against. */
async function measure(table, options, start, reference) {
  const { words, released, alone, rounds = 6 } = options;
  const all = Object.entries(TABLES[table]).map(([name, job]) => ({ name, ...job }));
  const chosen = all.filter(
    (job) => words.length === 0 || words.some((word) => matches(word, job.name, job)),
  );
  for (const { name, untimed } of chosen)
    if (untimed) console.log(`\`${name}\` is not timed. ${untimed}\n`);
  const jobs = chosen.filter(({ untimed }) => !untimed);
  if (jobs.length === 0) return undefined;

  writeJobsAsPipes();
  if (released) buildReleased();
  const contenders = [
    ...FACES,
    ...(released ? FACES.map((face) => `released ${face}`) : []),
    ...PEERS.filter((peer) => jobs.some((job) => peer in job)),
  ];
  const timed = new Set([...jobs.map(({ name }) => name), ...reference]);
  const names = [...timed].flatMap((name) => SIZES.map((size) => runName(name, size)));
  const times = await takeTurns(contenders, start, { names, alone, rounds, ms: 4, passes: 10 });
  const ns = (name, size, contender) => times.ns(runName(name, size), contender);
  return {
    jobs,
    ns,
    isWhole: (group) => all.filter(group).length === jobs.filter(group).length,
    lengthOf: (name) => times.lengthOf(runName(name, LONG)),
    ratio: (name, size, contender, base) => ns(name, size, contender) / ns(name, size, base),
  };
}

const basePeer = (job) => (job.array ? 'array' : 'loop');

function printJobs({ jobs, ns, ratio }, labelFor, extra = {}) {
  const toPeer = (job, size) => FACES.map((face) => ratio(job.name, size, face, basePeer(job)));
  const badness = (job) => worstOf(...toPeer(job, LONG));
  const perItem = (job, contender) => ns(job.name, LONG, contender) / LONG;
  const others = PEERS.slice(2);
  printTable(
    [
      'Job',
      ...SIZES.flatMap((size) => FACES.map((face) => `${face} ${atSize(size)}`)),
      ...Object.keys(extra),
      ...['class', 'fn', 'peer', ...others.map(labelOf)].map((label) => `${label}, ns an item`),
      ...['class', 'fn', 'peer'].map((label) => `${label}, ns ${atSize(SHORT)}`),
      ...SIZES.flatMap((size) => FACES.map((face) => `${face} to released ${atSize(size)}`)),
    ],
    jobs
      .toSorted((a, b) => badness(b) - badness(a))
      .map((job) => [
        labelFor(job),
        ...SIZES.flatMap((size) => toPeer(job, size)),
        ...Object.values(extra).map((cell) => cell(job)),
        ...[...FACES, basePeer(job), ...others].map((contender) => perItem(job, contender)),
        ...[...FACES, basePeer(job)].map((contender) => ns(job.name, SHORT, contender)),
        ...SIZES.flatMap((size) =>
          FACES.map((face) => ratio(job.name, size, face, `released ${face}`)),
        ),
      ]),
  );
}

function everydayAims({ jobs, ratio, isWhole }) {
  if (!isWhole((job) => job.everyday)) return [];
  const everyday = jobs.filter((job) => job.everyday);
  return [
    [LONG, 2],
    [SHORT, 6],
  ].flatMap(([size, limit]) =>
    FACES.map((face) => ({
      what: `Everyday jobs ${atSize(size)} items, ${face}, to Array methods and es-toolkit`,
      ratio: geometricMean(everyday.map(({ name }) => ratio(name, size, face, 'array'))),
      limit,
      note: `geometric mean of ${everyday.length}`,
    })),
  );
}

function streamingAim(jobs, toMap) {
  const limit = 3;
  const streaming = jobs.filter(({ cost }) => !cost).sort((a, b) => toMap(b) - toMap(a));
  const over = streaming.filter((job) => toMap(job) > limit);
  const listed = over.map((job) => `${job.name} ${figure(toMap(job))}`).join('; ');
  return {
    what: 'The slowest streaming job to `map`, for each item in or out',
    ratio: worstOf(...streaming.map(toMap)),
    limit,
    note: `${over.length} of ${streaming.length} are over${listed && `: ${listed}`}`,
  };
}

function shortPipeAim({ ns, ratio }) {
  const job = 'map, filter';
  return {
    what: 'A short `pipe` to the same chain on the class',
    ratio: ratio(job, SHORT, 'fn', 'class'),
    limit: 1.6,
    note: [...FACES, 'remeda', 'native']
      .map((name) => `${labelOf(name)} ${figure(ns(job, SHORT, name))} ns`)
      .join(', '),
  };
}

export async function sync(options, start = onNode('sync', options)) {
  const times = await measure('sync', options, start, options.alone ? [] : ['map']);
  if (!times) return [];
  const { jobs, ns, lengthOf } = times;

  function toMap({ name, cost, reads = 1 }) {
    if (cost) return NaN;
    const items = Math.max(LONG * reads, lengthOf(name));
    return worstOf(
      ...FACES.map((face) => ns(name, LONG, face) / items / (ns('map', LONG, face) / LONG)),
    );
  }

  console.log(
    'Sync jobs, as multiples of the time with Array methods and es-toolkit, or with a plain loop (†). Everyday jobs are bold.\n',
  );
  const labelFor = ({ name, everyday, array }) =>
    (everyday ? `**${name}**` : name) + (array ? '' : ' †');
  printJobs(times, labelFor, options.alone ? {} : { 'to `map`': toMap });
  return [...everydayAims(times), streamingAim(jobs, toMap), shortPipeAim(times)];
}

/** The operators that act on events, each with its peer. */
const EVENT_JOBS = {
  share: 'rxjs',
  flatMapConcurrent: 'rxjs',
  'merge, of four': 'rxjs',
  withSignal: 'rxjs',
  mapConcurrent: 'p-map',
  timeout: 'rxjs',
  chunksWithin: 'rxjs',
};

function eventAims({ ratio, isWhole }) {
  if (!isWhole((job) => job.name in EVENT_JOBS)) return [];
  const jobs = Object.entries(EVENT_JOBS);
  const ratios = jobs.map(([job, peer]) => ratio(job, LONG, 'class', peer));
  const what = 'The operators that act on events to RxJS or p-map';
  const note = jobs.map(([job], at) => `${job} ${figure(ratios[at])}`).join('; ');
  return [
    { what: `${what}, as a geometric mean`, ratio: geometricMean(ratios), limit: 1.3 },
    { what: `${what}, at worst`, ratio: worstOf(...ratios), limit: 2.5, note },
  ];
}

export async function async(options) {
  const times = await measure('async', options, onNode('async', options), []);
  if (!times) return [];
  console.log('Async jobs, as multiples of the time of a plain `for await`.\n');
  printJobs(times, ({ name }) => name);

  const aim = (what, job, peer, limit) => ({
    what,
    ratio: worstOf(...FACES.map((face) => times.ratio(job, LONG, face, peer))),
    limit,
    note: 'the slower of class and fn',
  });
  return [
    aim('`flatMapConcurrent` to a plain `for await`', 'flatMapConcurrent', 'loop', 10),
    aim('The `timeout` step to a plain `for await`', 'timeout', 'loop', 5),
    aim('`mapConcurrent` to p-map', 'mapConcurrent', 'p-map', 1),
    aim('`fromEvent` to `events.on`', 'aiter.fromEvent', 'node', 1),
    ...eventAims(times),
  ];
}
