import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const spawn = (command, args, options) =>
  spawnSync(command, args, {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: 110_000,
    maxBuffer: 2 ** 26,
    ...options,
  });

/** Runs a command that must succeed, and gives what it printed. */
export function run(command, args, options) {
  const { status, stdout, stderr, error } = spawn(command, args, options);
  expect(
    status,
    `${command} ${args.join(' ').slice(0, 200)}\n${error ?? ''}${stdout}${stderr}`,
  ).to.equal(0);
  return stdout.trim();
}

/** Runs an async function, from its text, in a new Node process, which must exit by itself and print no warning. */
export function inNewProcess(program, { flags = [], args = [], cwd = ROOT } = {}) {
  const code = `console.log(JSON.stringify(await (${program})(...${JSON.stringify(args)})))`;
  const { status, stdout, stderr } = spawn(
    process.execPath,
    [...flags, '--input-type=module', '-e', code],
    { cwd },
  );
  expect([status, stderr]).to.deep.equal([0, '']);
  return JSON.parse(stdout);
}

/** Gives a function that joins paths onto a folder, which lasts as long as the enclosing `describe`. */
export function scratchFolder(parent = tmpdir()) {
  let folder;
  before(() => void (folder = mkdtempSync(join(parent, 'hiterator-'))));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return (...names) => join(folder, ...names);
}
