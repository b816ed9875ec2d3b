/* global print */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { transformSync } from '@babel/core';
import { expect } from 'chai';
import { build } from 'esbuild';
import { ROOT } from '../support/process.js';
import { resultOfScript } from '../support/shells.js';
import { LIBRARY_RESULTS, POLYFILL_RESULTS } from '../support/smoke.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const HERMES = process.env.HERMES ?? pathOf('node_modules/hermes-engine-cli/linux64-bin/hermes');
const PRESET = createRequire(import.meta.url).resolve('@react-native/babel-preset');

const compile = (code, filename) =>
  transformSync(code, {
    filename,
    presets: [[PRESET, { disableImportExportTransform: true }]],
    babelrc: false,
    configFile: false,
  }).code;

/** The timers of the bare engine ignore their delay. React Native brings real ones, and so does this. */
function installTimers() {
  const nextTurn = setTimeout;
  globalThis.setTimeout = (callback, ms) => {
    const timer = { due: Date.now() + (ms || 0), isSet: true };
    const poll = () => timer.isSet && (Date.now() < timer.due ? nextTurn(poll) : callback());
    nextTurn(poll);
    return timer;
  };
  globalThis.clearTimeout = (timer) => timer && (timer.isSet = false);
}

/** As React Native's bundler does, this compiles each module with Babel and then joins them. */
async function resultOf(imports, program) {
  const report = (running) =>
    running.then(
      (result) => print(JSON.stringify({ result })),
      (error) => print(JSON.stringify({ error: error.stack })),
    );
  const babel = {
    name: 'babel',
    setup: (bundler) =>
      bundler.onLoad({ filter: /dist.esm|smoke\.js$/ }, ({ path }) => ({
        contents: compile(readFileSync(path, 'utf8'), path),
      })),
  };
  const { outputFiles } = await build({
    stdin: {
      contents: compile(
        `import * as smoke from './spec/support/smoke.js';
        import * as main from 'hiterator';
        import * as fn from 'hiterator/fn';
        ${imports}
        (${report})((async () => { ${program} })());`,
        'main.js',
      ),
      resolveDir: ROOT,
    },
    bundle: true,
    write: false,
    format: 'iife',
    nodePaths: [pathOf('node_modules')],
    plugins: [babel],
    logLevel: 'silent',
  });
  return resultOfScript([HERMES, '-w'], `(${installTimers})();\n${outputFiles[0].text}`);
}

describe('hermes', () => {
  const useLibrary = `await smoke.useLibrary(main, fn)`;

  it('runs the classes and the functions, with no polyfill', async () => {
    expect(await resultOf('', `return ${useLibrary};`)).to.deep.equal(LIBRARY_RESULTS);
  });

  it('runs every entry', async () => {
    const results = await resultOf(
      `import 'hiterator/compile';
      import 'hiterator/polyfill';
      import 'hiterator/polyfill/async';
      import 'hiterator/polyfill/range';
      import { toExtra } from 'hiterator/to-extra';`,
      `return [${useLibrary}, await smoke.usePolyfills(), [1, 2][toExtra]().sum()];`,
    );
    expect(results).to.deep.equal([LIBRARY_RESULTS, POLYFILL_RESULTS, 3]);
  });

  it('reads an async generator, and is read by for await', async () => {
    const results = await resultOf(
      `import { aiter } from 'hiterator';`,
      `const log = [];
      async function* numbers() {
        try {
          yield* [1, 2, 3];
        } finally {
          log.push('closed');
        }
      }
      for (const chain of [aiter(numbers()).map((n) => n * 2), fn.map((n) => n * 3)(numbers()), fn.toAsync()([4])]) {
        for await (const n of chain) {
          log.push(n);
          break;
        }
      }
      return log;`,
    );
    expect(results).to.deep.equal([2, 'closed', 3, 'closed', 4]);
  });
});
