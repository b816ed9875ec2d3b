import { inputsOf } from './job-inputs.js';

export const SIZES = [1000, 10];

export const runName = (job, size) => `${job} @${size}`;

/** One contender's side of each job, at each size. Every side is called in just this way. */
export function runsOf(jobs, { side, face }) {
  const runs = {};
  for (const size of SIZES) {
    const inputs = inputsOf(size);
    for (const [name, { [side]: job, only, answer }] of Object.entries(jobs)) {
      if (!job || (face && only && only !== face)) continue;
      runs[runName(name, size)] = { run: job, inputs, answer };
    }
  }
  return runs;
}
