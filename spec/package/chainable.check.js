import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT, run } from '../support/process.js';
import { compileWith, packedProject, TYPESCRIPT_VERSIONS } from './installed.js';

const OPTIONS = {
  strict: true,
  noImplicitOverride: true,
  module: 'nodenext',
  target: 'es2022',
  lib: ['es2022', 'dom', 'dom.asynciterable'],
  types: [],
  declaration: true,
};

const PROGRAM = `import { AsyncChainable, type HAsyncIterator } from 'hiterator';
import { Feed, Query } from './query-library.js';
class Body<T> extends AsyncChainable<T> {
  wrap(source: HAsyncIterator<T>) {
    return new Body(source);
  }
}
await new Body(new Response('').body!).take(1).lines().consume();
const rows = [{ city: 'Oslo' }, { city: 'Rome' }, { city: 'Oslo' }];
const cities = new Query(rows).take(2).where('city', 'Oslo').pluck('city').present();
console.log(await new Feed(1000, cities).take(5).guarded().join());
`;

describe('An application that has only the declarations of a library of chainable classes', () => {
  const { path } = packedProject();

  for (const version of TYPESCRIPT_VERSIONS) {
    it(`compiles and runs, on TypeScript ${version}`, () => {
      const [library, application] = ['library', 'application'].map((name) =>
        path(`${name}-${version}`),
      );
      for (const [folder, file] of [
        [library, 'query-library.ts'],
        [application, 'chainable.ts'],
        [application, 'same.ts'],
      ]) {
        mkdirSync(folder, { recursive: true });
        cpSync(join(ROOT, 'spec/types', file), join(folder, file));
      }
      writeFileSync(join(application, 'main.ts'), PROGRAM);
      compileWith(version, library, { compilerOptions: { ...OPTIONS, outDir: application } });
      compileWith(version, application, { compilerOptions: OPTIONS });
      expect(run(process.execPath, ['main.js'], { cwd: application }).trim()).to.equal('Oslo');
    });
  }
});
