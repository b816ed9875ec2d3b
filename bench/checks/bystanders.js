// Times code that uses no helper, with one installer loaded or none.
import { bestTimes } from './best.js';

const entry = process.argv[2];
if (entry) await import(`hiterator/${entry}`);

const array = Array.from({ length: 1000 }, (_, index) => index);
const set = new Set(array);
console.log(
  JSON.stringify(
    await bestTimes([() => [...array], () => [...set], () => Uint8Array.from(array)], {
      passes: 8,
      time: 15,
    }),
  ),
);
