// Runs the programs of docs/recipes/backends.md, each in a process of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { transformSync } from 'esbuild';
import { BACKENDS_PAGE, codeBlocks } from '../docs/snippets.js';
import { ROOT, scratchFolder } from '../support/process.js';

export const [GATEWAY, CONSUMER, EXPORT] = codeBlocks(BACKENDS_PAGE);

/** A folder for the enclosing `describe`, from which the library and these tools can be imported. */
export function projectFolder() {
  const path = scratchFolder();
  before(() => {
    const tools = join(ROOT, 'spec/services/node_modules');
    mkdirSync(path('node_modules'));
    symlinkSync(ROOT, path('node_modules/hiterator'));
    for (const name of readdirSync(tools))
      symlinkSync(join(tools, name), path('node_modules', name));
  });
  return path;
}

/** Gives a function that starts `recipe`, with each key of `edits` replaced. What is still running after a test is killed. */
export function starterFor(recipe, path) {
  const running = [];
  afterEach(() =>
    Promise.all(running.splice(0).map(({ child, exit }) => (child.kill('SIGKILL'), exit))),
  );
  return (env, edits = {}) => {
    let code = recipe;
    for (const [text, replacement] of Object.entries(edits)) {
      expect(code).to.include(text);
      code = code.replace(text, replacement);
    }
    writeFileSync(path('recipe.mjs'), transformSync(code, { loader: 'ts' }).code);
    const child = spawn(process.execPath, ['recipe.mjs'], {
      cwd: path(),
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    const program = { child, errors: '', exit: once(child, 'close').then(([status]) => status) };
    child.stderr.on('data', (text) => (program.errors += text));
    running.push(program);
    return program;
  };
}
