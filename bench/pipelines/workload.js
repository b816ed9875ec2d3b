import { makeBatches } from './batches.js';

/** A program's one workload: for each batch of arrays, all its pipelines in turn. */
export function workloadsOf({ name, size, batchCount }, { chains, loops }, from) {
  const pipelines = Object.values(from ? chains(from) : loops);
  const batches = makeBatches(batchCount, size);

  // Only the latest results are kept, or the time would go to the garbage collector.
  function run() {
    const latest = pipelines.map(() => null);
    for (const batch of batches) {
      for (let at = 0; at < pipelines.length; at++) latest[at] = pipelines[at](batch);
    }
    return latest;
  }
  run.answer = () => batches.map((batch) => pipelines.map((pipeline) => pipeline(batch)));

  return { [name]: run };
}
