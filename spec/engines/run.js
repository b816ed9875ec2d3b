// Runs the behaviour suite against dist/ on every engine. Usage: npm run test:engines [-- <engine>...]
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runWhenFree } from '../support/side-by-side.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const MOCHA = pathOf('../../node_modules/mocha/bin/mocha.js');

/** The binaries from npm are for Linux on x64. Elsewhere, set the variable to the path of one. */
const binary = (variable, installed) =>
  process.env[variable] ?? pathOf(`node_modules/${installed}`);

const node = (major) => [
  binary(`NODE_${major}`, `node${major}/bin/node`),
  MOCHA,
  '--ignore',
  'spec/docs/**',
  '--reporter',
  'dot',
];

/** An engine that a check on Node drives. */
const check = (file, engine) => [
  process.execPath,
  MOCHA,
  '--no-config',
  '--fail-zero',
  '--timeout',
  '600000',
  '--grep',
  `^${engine} `,
  pathOf(`${file}.check.js`),
];

const ENGINES = {
  node20: node(20),
  node22: node(22),
  node24: node(24),
  node26: node(26),
  bun: [binary('BUN', '@oven/bun-linux-x64/bin/bun'), pathOf('portable.js')],
  deno: [
    binary('DENO', '@deno/linux-x64-glibc/deno'),
    'run',
    '--allow-all',
    '--no-lock',
    pathOf('portable.js'),
  ],
  chromium: check('browsers', 'chromium'),
  firefox: check('browsers', 'firefox'),
  jsc: check('shells', 'jsc'),
  spidermonkey: check('shells', 'spidermonkey'),
  hermes: check('hermes', 'hermes'),
};

async function passesOn(name) {
  const [command, ...args] = ENGINES[name] ?? [];
  if (!existsSync(command)) {
    const known = Object.keys(ENGINES).join(', ');
    console.error(`\n${name}\nNo binary. The engines are ${known}; see docs/architecture.md.`);
    return false;
  }
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const { hasPassed, output } = await runWhenFree(command, args, { cwd: pathOf('../..'), env });
  console.log(`\n${name}\n${output}`);
  return hasPassed;
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ENGINES);
const results = await Promise.all(chosen.map(passesOn));
const failed = chosen.filter((_name, at) => !results[at]);
if (failed.length > 0) {
  console.error(`Failed: ${failed.join(', ')}`);
  process.exitCode = 1;
}
