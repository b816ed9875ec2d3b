import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ROOT, run, scratchFolder } from '../support/process.js';

export const toolPath = (name) => fileURLToPath(new URL(`node_modules/${name}`, import.meta.url));

const COMPILERS = {
  5.6: 'spec/package/node_modules/typescript-5',
  6: 'node_modules/typescript',
  7: 'spec/package/node_modules/typescript-7',
};
export const TYPESCRIPT_VERSIONS = Object.keys(COMPILERS);

/** Compiles the project in `folder`, with `config` as its tsconfig.json. Throws on an error. */
export function compileWith(version, folder, config) {
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
  run(process.execPath, [join(ROOT, COMPILERS[version], 'bin/tsc'), '-p', folder]);
}

/** Makes an empty project in `folder`, and installs `specifier` there. */
export function installInto(folder, specifier) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/package.json`, '{ "private": true, "type": "module" }');
  run('npm', ['install', '--no-audit', '--no-fund', specifier], { cwd: folder, timeout: 280_000 });
}

/** Packs dist/ as it is and installs it outside the checkout, for the enclosing `describe`. */
export function packedProject() {
  const path = scratchFolder();
  const project = { path, tarball: undefined };
  before(() => {
    const [{ filename }] = JSON.parse(
      run('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', path()]),
    );
    installInto(path(), (project.tarball = path(filename)));
  });
  return project;
}
