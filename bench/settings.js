// What the environment can change. ONLY and WORKLOADS narrow a run, for tuning:
//   ONLY=hiterator,native node bench/run.js pipelines
//   ONLY=hiterator,released WORKLOADS='numbers|flatMap' ROUNDS=10 node bench/run.js speed

/** The commit behind the `released` columns. */
export const RELEASED_COMMIT = process.env.RELEASED_COMMIT ?? '4e55642';

export const ROUNDS = Number(process.env.ROUNDS ?? 16);
if (!Number.isInteger(ROUNDS) || ROUNDS < 1)
  throw new Error(`ROUNDS must be a positive integer; got ${process.env.ROUNDS}`);

const only = process.env.ONLY ? process.env.ONLY.split(',').map((name) => name.trim()) : undefined;
const workloadPattern = new RegExp(process.env.WORKLOADS ?? '');

export const isChosenContender = (name) => only?.includes(name) ?? true;
export const isChosenWorkload = (name) => workloadPattern.test(name);

/** A misspelt name would otherwise just be a missing column. */
export function checkChosenContenders(known) {
  const unknown = only?.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new Error(`ONLY takes names from ${known.join(', ')}; got ${unknown}`);
}
