import { CONTENDERS } from '../contenders/index.js';
import { jobsFile } from '../harness/as-pipes.js';
import { printTable } from '../harness/report.js';
import { sync } from './jobs.js';

/** What harness/worker.js does on Node. */
const pageScript = (contender) => `
  import * as libraries from './contenders/${contender.module}.js';
  import { stopwatchFor } from './harness/stopwatch.js';
  import { runsOf } from './workloads/job-runs.js';
  import jobs from './${jobsFile('sync', contender)}';

  globalThis.stopwatch = stopwatchFor(runsOf(jobs(libraries), ${JSON.stringify(contender)}));
`;

/** The sync jobs, by default the everyday ones. The aims are for Node, so it gives figures only. */
export async function browser({ words, rounds }) {
  // Playwright is slow to load, and no other part needs it.
  const { launchChromium } = await import('../harness/chromium.js');
  const chromium = await launchChromium();
  try {
    console.log(`In Chromium ${chromium.majorVersion}:\n`);
    const options = { words: words.length > 0 ? words : ['everyday'], rounds };
    const aims = await sync(options, (name) => chromium.startPage(pageScript(CONTENDERS[name])));
    printTable(
      ['Ratio of times, in Chromium', 'Measured'],
      aims.filter(({ ratio }) => Number.isFinite(ratio)).map(({ what, ratio }) => [what, ratio]),
    );
  } finally {
    await chromium.close();
  }
}
