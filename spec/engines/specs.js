import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/process.js';

/** The hooks, and every spec that needs nothing from Node. */
export const PORTABLE_SPECS = [
  join(ROOT, 'spec/support/hooks.js'),
  ...['laws', 'lib', 'polyfill'].flatMap((folder) =>
    readdirSync(join(ROOT, 'spec', folder), { recursive: true })
      .filter((file) => file.endsWith('.spec.js') && !file.endsWith('.node.spec.js'))
      .sort()
      .map((file) => join(ROOT, 'spec', folder, file)),
  ),
];
