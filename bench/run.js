// Runs the benchmark. usage.txt has the parts and the options.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { printAims } from './harness/report.js';
import { browser } from './parts/browser.js';
import { bystanders, keys, memory, rate, scaling } from './parts/checks.js';
import { fileMemory, files } from './parts/files.js';
import { importTime } from './parts/import.js';
import { async, isJobName, sync } from './parts/jobs.js';
import { polyfill, workloads } from './parts/workloads.js';

/** Each prints its tables, and may give aims for the table at the end. */
const WITH_AIMS = { files, sync, async, import: importTime, workloads };
const PARTS = {
  ...WITH_AIMS,
  polyfill,
  browser,
  scaling,
  memory,
  'file-memory': fileMemory,
  keys,
  rate,
  bystanders,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    help: { type: 'boolean' },
    released: { type: 'boolean' },
    alone: { type: 'boolean' },
    profile: { type: 'boolean' },
    rounds: { type: 'string' },
  },
});

if (values.help) {
  console.log(readFileSync(new URL('usage.txt', import.meta.url), 'utf8').trimEnd());
  process.exit();
}

const rounds = values.rounds === undefined ? undefined : Number(values.rounds);
if (rounds !== undefined && !(Number.isInteger(rounds) && rounds > 0))
  throw new Error(`--rounds must be a positive integer; got ${values.rounds}`);

const given = positionals.flatMap((word) => (word === 'aims' ? Object.keys(WITH_AIMS) : word));
const isPart = (word) => Object.hasOwn(PARTS, word);
const words = given.filter((word) => !isPart(word));
const unknown = words.find((word) => !isJobName(word));
if (unknown !== undefined)
  throw new Error(
    `${unknown} is not a job, nor one of the parts: aims, ${Object.keys(PARTS).join(', ')}`,
  );

const byDefault = words.length > 0 ? ['sync', 'async'] : Object.keys(PARTS);
const parts = given.some(isPart) ? given.filter(isPart) : byDefault;

console.log(`${cpus().length} × ${cpus()[0].model}\n`);
const aims = [];
for (const name of parts) aims.push(...((await PARTS[name]({ ...values, rounds, words })) ?? []));
printAims(aims);
