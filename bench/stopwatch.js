// Runs beside the contender, in a process or in a page, so it uses nothing from Node.
import { Bench } from 'tinybench';

const WARM_ROUNDS = 15;
const WARM_MS = 300;
const SAMPLE_MS = 30;

async function digest(value) {
  const bytes = new TextEncoder().encode(JSON.stringify(value));
  return new Uint8Array(await crypto.subtle.digest('SHA-1', bytes)).join();
}

/**
 * Gives a digest of each workload's answer: what it returns, or what its `answer` method does.
 * All are warmed together, even if few will be timed: one pipeline alone gets inlined, which no
 * real program sees.
 */
export async function warmUp(workloads) {
  const start = performance.now();
  for (let round = 0; round < WARM_ROUNDS || performance.now() - start < WARM_MS; round++) {
    for (const run of Object.values(workloads)) await run();
  }
  const digests = {};
  for (const [name, run] of Object.entries(workloads)) {
    digests[name] = await digest(await (run.answer ?? run)());
  }
  return digests;
}

/** The median milliseconds of one call. */
export async function time(run) {
  const bench = new Bench({ time: SAMPLE_MS, iterations: 3, warmup: false, throws: true });
  const [task] = await bench.add('workload', run, { async: true }).run();
  return task.result.latency.p50;
}
