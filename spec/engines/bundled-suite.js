import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from '../support/process.js';

export const bundle = (contents) =>
  buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    write: false,
    format: 'iife',
    banner: { js: '"use strict";' },
    ignoreAnnotations: true,
    external: ['util', 'timers', 'timers/promises'],
    logLevel: 'error',
  }).outputFiles[0].text;

export const read = (file) => readFileSync(join(ROOT, file), 'utf8');

/** The scripts that declare `specs` where there is no Node. */
export const scriptsOf = (specs) => [
  read('node_modules/mocha/mocha.js'),
  `mocha.setup({ ui: 'bdd', timeout: 120000, reporter: function () {} });`,
  bundle(specs.map((file) => `import ${JSON.stringify(file)};`).join('\n')),
];

/** Runs from its text, after those scripts. */
export const runMocha = () =>
  new Promise((resolve) => {
    const failures = [];
    const runner = mocha.run(() => resolve({ failures, passes: runner.stats.passes }));
    runner.on('fail', (test, error) => failures.push(`${test.fullTitle()}: ${error.message}`));
  });
