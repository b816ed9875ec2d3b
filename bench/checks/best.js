import { Bench } from 'tinybench';

/** The least milliseconds that each job takes, over passes that take turns. */
export async function bestTimes(jobs, { passes, time }) {
  const best = jobs.map(() => Infinity);
  for (let pass = 0; pass < passes; pass++) {
    const bench = new Bench({ time, iterations: 2, warmup: false, throws: true });
    jobs.forEach((job, at) => bench.add(String(at), job, { async: true }));
    (await bench.run()).forEach(
      ({ result }, at) => (best[at] = Math.min(best[at], result.latency.p50)),
    );
  }
  return best;
}
