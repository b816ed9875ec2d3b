// Runs test262 against the minified polyfill and against a sloppy bundle of it.
// Each file runs in a fresh realm, sloppy and strict.
// Usage: npm run test262 -- <checkout of tc39/test262> [folder under test/]
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import vm from 'node:vm';
import { sloppyBundle } from '../polyfill/sloppy-bundle.js';

const [checkout, folder = 'built-ins/Iterator'] = process.argv.slice(2);
const root = resolve(process.env.INIT_CWD ?? '.', checkout ?? '.');
const tests = join(root, 'test', folder);
if (!checkout || !existsSync(tests)) {
  console.error(`Give the path of a checkout of tc39/test262 that has test/${folder}.`);
  process.exit(2);
}

const read = (path) => readFileSync(path, 'utf8');
const builds = process.env.POLYFILL
  ? { [process.env.POLYFILL]: read(process.env.POLYFILL) }
  : {
      minified: read(new URL('../../dist/polyfill.min.js', import.meta.url)),
      'sloppy bundle': sloppyBundle('polyfill'),
    };

// Node 20 and 22 define these symbols in the main realm only.
const disposeSymbols = new vm.Script(`
  for (const name of ['dispose', 'asyncDispose']) {
    if (!Symbol[name]) Object.defineProperty(Symbol, name, { value: Symbol('Symbol.' + name) });
  }`);

function createRealm(polyfill) {
  const context = vm.createContext();
  disposeSymbols.runInContext(context);
  polyfill.runInContext(context);
  const global = vm.runInContext('globalThis', context);
  global.$262 = { global, context, createRealm: () => createRealm(polyfill) };
  return global.$262;
}

const listIn = (source, key) =>
  source.match(new RegExp(`^${key}: \\[(.*)\\]`, 'm'))?.[1].match(/[\w.-]+/g) ?? [];

async function run(polyfill, source, prologue) {
  const { context, global } = createRealm(polyfill);
  const isAsync = listIn(source, 'flags').includes('async');
  const finished = new Promise((done, fail) => {
    global.$DONE = (error) => (error ? fail(error) : done());
    if (isAsync) setTimeout(fail, 2000, new Error('$DONE was not called')).unref();
  });
  for (const file of ['assert.js', 'sta.js', ...listIn(source, 'includes')]) {
    vm.runInContext(read(join(root, 'harness', file)), context);
  }
  // The probe of Array.fromAsync finishes asynchronously.
  await new Promise(setImmediate);
  vm.runInContext(prologue + source, context, { timeout: 10_000 });
  if (isAsync) await finished;
}

const files = readdirSync(tests, { recursive: true })
  .filter((file) => file.endsWith('.js'))
  .sort();
for (const [name, code] of Object.entries(builds)) {
  const polyfill = new vm.Script(code);
  let failed = 0;
  for (const file of files) {
    const source = read(join(tests, file));
    const flags = listIn(source, 'flags');
    try {
      if (!flags.includes('onlyStrict')) await run(polyfill, source, '');
      if (!flags.includes('noStrict')) await run(polyfill, source, '"use strict";');
    } catch (error) {
      failed++;
      console.log(`FAIL ${file}: ${error?.message ?? error}`);
    }
  }
  console.log(
    `Node ${process.versions.node}, ${name}: ${files.length - failed} of ${files.length} files pass`,
  );
  if (failed > 0) process.exitCode = 1;
}
