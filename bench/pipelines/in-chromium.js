import { comparePipelines } from './compare.js';

/** What worker.js does on Node. */
const pageScript = (contender, program) => `
  import { from } from './adapters/${contender}.js';
  import * as pipelines from './${program.file}';
  import { workloadsOf } from './pipelines/workload.js';
  import { time, warmUp } from './stopwatch.js';

  const workloads = workloadsOf(${JSON.stringify(program)}, pipelines, from);
  globalThis.runner = { warmUp: () => warmUp(workloads), time: (name) => time(workloads[name]) };
`;

export async function browser() {
  // Playwright is slow to load, and no other part needs it.
  const { launchChromium } = await import('../chromium.js');
  const chromium = await launchChromium();
  try {
    return await comparePipelines(`Chromium ${chromium.majorVersion}`, (contender, program) =>
      chromium.startPage(pageScript(contender, program), {
        mayGenerateCode: contender !== 'hiterator',
      }),
    );
  } finally {
    await chromium.close();
  }
}
