import { parseArgs } from 'node:util';
import { printAims } from './harness/report.js';
import { async, sync } from './parts/jobs.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    released: { type: 'boolean' },
    alone: { type: 'boolean' },
    profile: { type: 'boolean' },
  },
});
const options = {
  ...values,
  words: positionals.filter((word) => word !== 'sync' && word !== 'async'),
};
printAims([
  ...(positionals.includes('async') ? [] : await sync(options)),
  ...(positionals.includes('sync') ? [] : await async(options)),
]);
