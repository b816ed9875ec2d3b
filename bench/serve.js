import { time, warmUp } from './stopwatch.js';

/** The far end of `startWorker`: warms up, reports the answers, then times workloads on request. */
export async function serve(workloads) {
  const answers = await warmUp(workloads);
  process.on('message', async (name) => process.send(await time(workloads[name])));
  process.send(answers);
}
