// Runs the portable specs, and those on real files and sockets, in Bun or Deno.
import { join } from 'node:path';
import Mocha from 'mocha';
import { ROOT } from '../support/process.js';
import { PORTABLE_SPECS } from './specs.js';

const mocha = new Mocha({ reporter: 'dot', timeout: 120_000, failZero: true });
mocha.files = [...PORTABLE_SPECS, join(ROOT, 'spec/lib/real-parts.node.spec.js')];
await mocha.loadFilesAsync();
mocha.lazyLoadFiles(true).run((failures) => process.exit(failures > 0 ? 1 : 0));
