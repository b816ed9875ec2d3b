// Prints the ns an item of totals by two keys, and how deep a walk got.
import { aiter, iter, tuple } from 'hiterator';
import { bestTimes } from './best.js';

const sales = Array.from({ length: 100_000 }, (_, n) => ({
  region: `region ${n % 12}`,
  product: ((n * 7) % 241) % 20,
  cents: n % 1000,
}));
const totalsBy = (key) => () =>
  iter(sales).reduceBy(
    key,
    (total, { cents }) => total + cents,
    () => 0,
  );
const times = await bestTimes(
  [
    totalsBy(({ region, product }) => tuple(region, product)),
    totalsBy(({ region, product }) => JSON.stringify([region, product])),
  ],
  { passes: 5, time: 100 },
);

const DEPTH = 1_000_000;
const depths = [];
for (const from of [iter, aiter])
  depths.push(
    await from([1])
      .walk((n) => (n < DEPTH ? [n + 1] : null))
      .last(),
  );
console.log(JSON.stringify({ times: times.map((ms) => (ms * 1e6) / sales.length), depths }));
