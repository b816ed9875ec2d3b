/* global $262, newGlobal */
// Runs test262 against the minified polyfill and against a sloppy bundle of it.
// Usage: npm run test262 -- [--shell jsc|spidermonkey] <checkout of tc39/test262> [folder under test/]
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import vm from 'node:vm';
import { sloppyBundle } from '../polyfill/sloppy-bundle.js';
import { inShell, SHELLS } from '../support/shells.js';
import { runCases } from './cases.js';

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  options: { shell: { type: 'string' } },
  allowPositionals: true,
});
const { shell } = values;
const [checkout, folder = 'built-ins/Iterator'] = positionals;
const root = resolve(process.env.INIT_CWD ?? '.', checkout ?? '.');
const tests = join(root, 'test', folder);
if (!checkout || !existsSync(tests))
  refuse(`Give the path of a checkout of tc39/test262 that has test/${folder}.`);
if (shell !== undefined && !Object.hasOwn(SHELLS, shell))
  refuse(`The shells are ${Object.keys(SHELLS).join(' and ')}.`);

const read = (path) => readFileSync(path, 'utf8');
const builds = process.env.POLYFILL
  ? { [process.env.POLYFILL]: read(process.env.POLYFILL) }
  : {
      minified: read(new URL('../../dist/polyfill.min.js', import.meta.url)),
      'sloppy bundle': sloppyBundle('polyfill'),
    };

const listIn = (source, key) =>
  source.match(new RegExp(`^${key}: \\[(.*)\\]`, 'm'))?.[1].match(/[\w.-]+/g) ?? [];

const cases = readdirSync(tests, { recursive: true })
  .filter((file) => file.endsWith('.js'))
  .sort()
  .map((file) => {
    const source = read(join(tests, file));
    const includes = ['assert.js', 'sta.js', ...listIn(source, 'includes')];
    return { file, source, includes, flags: listIn(source, 'flags') };
  });
const harness = Object.fromEntries(
  [...new Set(cases.flatMap(({ includes }) => includes))].map((file) => [
    file,
    read(join(root, 'harness', file)),
  ]),
);

function makeNodeRealm() {
  const context = vm.createContext();
  const evaluate = (code) => vm.runInContext(code, context, { timeout: 10_000 });
  return { global: evaluate('globalThis'), evaluate };
}

function makeShellRealm() {
  if (typeof newGlobal === 'function') {
    const global = newGlobal();
    return { global, evaluate: (code) => global.evaluate(code) };
  }
  const realm = $262.createRealm();
  return { global: realm.global, evaluate: (code) => realm.evalScript(code) };
}

for (const [name, polyfill] of Object.entries(builds)) {
  const suite = { polyfill, harness, cases };
  const failures = shell
    ? inShell(shell, `return (${runCases})(${JSON.stringify(suite)}, ${makeShellRealm});`)
    : await runCases(suite, makeNodeRealm);
  for (const failure of failures) console.log(`FAIL ${failure}`);
  const engine = shell ?? `Node ${process.versions.node}`;
  console.log(
    `${engine}, ${name}: ${cases.length - failures.length} of ${cases.length} files pass`,
  );
  if (failures.length > 0) process.exitCode = 1;
}
