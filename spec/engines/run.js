// Runs the behaviour suite against dist/ on every engine. Usage: npm run test:engines [-- <engine>...]
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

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

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ENGINES);
const failed = chosen.filter((name) => {
  const [command, ...args] = ENGINES[name] ?? [];
  console.log(`\n${name}`);
  if (!existsSync(command)) {
    console.error(
      `No binary. The engines are ${Object.keys(ENGINES).join(', ')}; see docs/architecture.md.`,
    );
    return true;
  }
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  return spawnSync(command, args, { cwd: pathOf('../..'), stdio: 'inherit', env }).status !== 0;
});
if (failed.length > 0) {
  console.error(`Failed: ${failed.join(', ')}`);
  process.exitCode = 1;
}
