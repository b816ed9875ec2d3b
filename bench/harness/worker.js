// The far end of `startWorker`.
import { runsOf } from '../workloads/job-runs.js';
import { stopwatchFor } from './stopwatch.js';

const [contender, file] = [JSON.parse(process.argv[2]), process.argv[3]];

async function load() {
  const libraries = await import(`../contenders/${contender.module}.js`);
  const table = await import(`../${file}`);
  const runs =
    (await table.runsOf?.(libraries, contender)) ?? runsOf(table.default(libraries), contender);
  return stopwatchFor(runs, { isOlderBuild: contender.module === 'released' });
}

const loading = load();
process.on('message', async ({ method, argument }) =>
  process.send(await (await loading)[method](argument)),
);
