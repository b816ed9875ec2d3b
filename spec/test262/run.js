// Runs test262 against the minified polyfill, each file in a fresh realm, sloppy and strict.
// Usage: npm run test262 -- <checkout of tc39/test262> [folder under test/]
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import vm from 'node:vm';

const [checkout, folder = 'built-ins/Iterator'] = process.argv.slice(2);
const root = resolve(process.env.INIT_CWD ?? '.', checkout ?? '.');
const tests = join(root, 'test', folder);
if (!checkout || !existsSync(tests)) {
  console.error(`Give the path of a checkout of tc39/test262 that has test/${folder}.`);
  process.exit(2);
}

const read = (path) => readFileSync(path, 'utf8');
const polyfill = new vm.Script(
  read(process.env.POLYFILL ?? new URL('../../dist/polyfill.min.js', import.meta.url)),
);

// Node 20 and 22 define these symbols in the main realm only.
const disposeSymbols = new vm.Script(`
  for (const name of ['dispose', 'asyncDispose']) {
    if (!Symbol[name]) Object.defineProperty(Symbol, name, { value: Symbol('Symbol.' + name) });
  }`);

function createRealm() {
  const context = vm.createContext();
  disposeSymbols.runInContext(context);
  polyfill.runInContext(context);
  const global = vm.runInContext('globalThis', context);
  global.$262 = { global, context, createRealm };
  return global.$262;
}

const listIn = (source, key) =>
  source.match(new RegExp(`^${key}: \\[(.*)\\]`, 'm'))?.[1].match(/[\w.-]+/g) ?? [];

async function run(source, prologue) {
  const { context, global } = createRealm();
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
let failed = 0;
for (const file of files) {
  const source = read(join(tests, file));
  const flags = listIn(source, 'flags');
  try {
    if (!flags.includes('onlyStrict')) await run(source, '');
    if (!flags.includes('noStrict')) await run(source, '"use strict";');
  } catch (error) {
    failed++;
    console.log(`FAIL ${file}: ${error?.message ?? error}`);
  }
}
console.log(
  `Node ${process.versions.node}: ${files.length - failed} of ${files.length} files pass`,
);
process.exitCode = failed > 0 ? 1 : 0;
