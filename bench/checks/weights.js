// Prints the ns for each turn of a rate limit, and the live heap in MB that its window holds, at each weight.
import { rateLimit } from 'hiterator';
import { bestTimes } from './best.js';
import { liveHeap } from './heap.js';

const TURNS = 100_000;
const WEIGHTS = [1, 1e6];

/** Fills a window that never passes. */
async function fill(weight) {
  const rate = rateLimit({ count: TURNS * weight, ms: 3_600_000 });
  for (let turn = 0; turn < TURNS; turn++) await rate.wait({ weight });
  return rate;
}

const times = await bestTimes(
  WEIGHTS.map((weight) => () => fill(weight)),
  { passes: 9, time: 100 },
);
const results = [];
for (const [at, weight] of WEIGHTS.entries()) {
  const before = liveHeap();
  const rate = await fill(weight);
  results.push({ rate, ns: (times[at] * 1e6) / TURNS, heap: (liveHeap() - before) / 2 ** 20 });
}
console.log(JSON.stringify(results));
