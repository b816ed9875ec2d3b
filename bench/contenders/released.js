import { createRequire } from 'node:module';

// Inside its own folder, the package's name leads to the released entries.
const require = createRequire(new URL('../generated/released/package.json', import.meta.url));

export const { aiter, iter, rateLimit, tuple } = require('hiterator');
export const fn = require('hiterator/fn');
