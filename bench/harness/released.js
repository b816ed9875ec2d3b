import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathOf } from './processes.js';

const RELEASED_COMMIT = process.env.RELEASED_COMMIT ?? '96ca8ff';
const FOLDER = pathOf('generated/released');
const STAMP = join(FOLDER, 'built-from');

const git = (...args) => execFileSync('git', args, { cwd: pathOf('..'), maxBuffer: Infinity });

/** Builds the released commit with its own build script, unless that has been done. */
export function buildReleased() {
  const commit = String(git('rev-parse', '--verify', `${RELEASED_COMMIT}^{commit}`)).trim();
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === commit) return;

  console.error(`Building ${RELEASED_COMMIT}, for the released columns.`);
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  execFileSync('tar', ['-xf', '-'], { cwd: FOLDER, input: git('archive', commit) });
  execFileSync(process.execPath, ['build.js'], { cwd: FOLDER, stdio: ['ignore', 2, 2] });
  // Last, so that an interrupted build is done again.
  writeFileSync(STAMP, commit);
}
