import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { nodeFileTrace } from '@vercel/nft';
import { expect } from 'chai';
import { inNewProcess, run, scratchFolder } from '../support/process.js';
import { packedProject, toolPath } from './installed.js';

const { exports } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url)));
const ENTRIES = Object.keys(exports)
  .filter((key) => key !== './package.json')
  .map((key) => key.replace('.', 'hiterator'));

const node = (args, cwd) => run(process.execPath, args, { cwd });

describe('The packed package', () => {
  const { path } = packedProject();

  describe('traced by @vercel/nft', () => {
    // Outside the project, so that nothing is found in its node_modules.
    const deployed = scratchFolder();
    const PROGRAMS = {
      cjs: (entry) => `require('${entry}');`,
      mjs: (entry) => `import '${entry}';`,
    };

    for (const [extension, load] of Object.entries(PROGRAMS)) {
      for (const entry of ENTRIES) {
        it(`has the files that Node loads for ${load(entry)}`, async () => {
          const main = `${entry.replaceAll('/', '-')}.${extension}`;
          writeFileSync(path(main), `${load(entry)} console.log('loaded');`);
          const { fileList } = await nodeFileTrace([path(main)], { base: path() });
          for (const file of fileList) cpSync(path(file), deployed(main, file));
          for (const flags of [[], ['--no-addons'], ['--no-experimental-require-module']])
            expect(node([...flags, main], deployed(main))).to.equal('loaded');
        });
      }
    }
  });

  describe('is one copy for import and require', () => {
    /** An ES module that leaves in `differences` whatever tells two copies apart. */
    const COMPARE = `import * as main from 'hiterator';
      import * as fn from 'hiterator/fn';
      import * as extra from 'hiterator/to-extra';
      import 'hiterator/compile';
      ${ENTRIES.map((entry) => `import '${entry}';`).join('')}
      import required from './required.cjs';
      const installed = () => [Iterator.prototype.chunks, Iterator.range, AsyncIterator.prototype.map];
      const before = installed();
      const differences = [main, fn, extra].flatMap((imported, at) => {
        const other = required()[at];
        return Object.keys({ ...imported, ...other }).filter((name) => imported[name] !== other[name]);
      });
      if (main.tuple(1, 2) !== required()[1].tuple(1, 2)) differences.push('tuples');
      if (!([][extra.toExtra]() instanceof required()[0].HIterator)) differences.push('toExtra');
      if (installed().some((method, at) => method !== before[at])) differences.push('polyfills');`;

    before(() => {
      writeFileSync(
        path('required.cjs'),
        `module.exports = () => {
          ${ENTRIES.map((entry) => `require('${entry}');`).join('')}
          return [require('hiterator'), require('hiterator/fn'), require('hiterator/to-extra')];
        };`,
      );
      for (const file of ['compare.mjs', 'compare.mts'])
        writeFileSync(path(file), `${COMPARE} console.log(JSON.stringify(differences));`);
    });

    for (const flags of [[], ['--no-addons'], ['--no-experimental-require-module']]) {
      it(`on Node ${flags}`, () => expect(node([...flags, 'compare.mjs'], path())).to.equal('[]'));
    }

    it('under tsx', () =>
      expect(node([toolPath('tsx/dist/cli.mjs'), 'compare.mts'], path())).to.equal('[]'));

    it("in Jest's ESM mode", () => {
      writeFileSync(
        path('compare.test.mjs'),
        `${COMPARE} test('one copy', () => expect(differences).toEqual([]));`,
      );
      const config = {
        rootDir: path(),
        cacheDirectory: path('jest-cache'),
        testMatch: ['**/compare.test.mjs'],
        transform: {},
        watchman: false,
      };
      const jest = [toolPath('jest/bin/jest.js'), '--json', '--config', JSON.stringify(config)];
      expect(JSON.parse(node(['--experimental-vm-modules', ...jest], path()))).to.include({
        numPassedTests: 1,
        numTotalTests: 1,
      });
    });

    it("with the conditions and the global of Deno's require", () => {
      const program = async () => {
        globalThis.Deno = { version: { deno: '2.0.0' } };
        const require = (await import('node:module')).createRequire(`${process.cwd()}/`);
        const { tuple } = await import('./node_modules/hiterator/dist/chunks/lib/index.js');
        return ['hiterator', 'hiterator/fn'].map((entry) => require(entry).tuple === tuple);
      };
      const flags = ['--no-addons', '--no-warnings'];
      expect(inNewProcess(program, { flags, cwd: path() })).to.deep.equal([true, true]);
    });
  });

  // Its partial mock of `fn` would declare a constant named `catch`, hence the strict one.
  it('is mocked by esmock', () => {
    writeFileSync(
      path('mocked.mjs'),
      `import { rateLimit } from 'hiterator';
      import { pipe } from 'hiterator/fn';
      import { toExtra } from 'hiterator/to-extra';
      export const imported = [rateLimit, pipe, toExtra];`,
    );
    writeFileSync(
      path('mocking.mjs'),
      `import esmock from ${JSON.stringify(toolPath('esmock/src/esmock.js'))};
      const mocked = await esmock.strict('./mocked.mjs', {
        hiterator: { rateLimit: 'a' },
        'hiterator/fn': { pipe: 'b' },
        'hiterator/to-extra': { toExtra: 'c' },
      });
      console.log(mocked.imported.map(String).join());`,
    );
    expect(node(['--no-warnings', 'mocking.mjs'], path())).to.equal('a,b,c');
  });

  for (const condition of ['bun', 'deno']) {
    it(`gives real ES modules to the condition ${condition}`, () => {
      const program = (entries) => entries.map((entry) => import.meta.resolve(entry));
      const options = { args: [ENTRIES], flags: [`--conditions=${condition}`], cwd: path() };
      for (const url of inNewProcess(program, options)) expect(url).to.include('/dist/chunks/');
    });
  }
});
