// Prints the share of each rate limit that calls which return at once reach, over about two seconds.
import { mapConcurrent, pipe, range, toArray } from 'hiterator/fn';

const RATES = [
  { count: 5000, ms: 1000 },
  { count: 500, ms: 100 },
  { count: 50, ms: 10 },
  { count: 5, ms: 1 },
  { count: 1, ms: 50 },
];

const results = [];
for (const rate of RATES) {
  const starts = await pipe(
    range(rate.count * (2000 / rate.ms + 1)),
    mapConcurrent(async () => performance.now(), { concurrency: 16, rate }),
    toArray(),
  );
  results.push({ ...rate, share: 2000 / (starts.at(-rate.count) - starts[0]) });
}
console.log(JSON.stringify(results));
