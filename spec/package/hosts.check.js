import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { transformSync } from '@babel/core';
import { expect } from 'chai';
import { inNewProcess, run } from '../support/process.js';
import { packedProject } from './installed.js';

const require = createRequire(import.meta.url);
const toolPath = (name) => fileURLToPath(new URL(`node_modules/${name}`, import.meta.url));

/** Uses much of both classes and of the functions. It runs from its text, so it can refer to nothing here. */
async function useLibrary({ aiter, iter, HIterator }, fn) {
  const never = { next: () => new Promise(() => {}) };
  const nameOf = (error) => error.name;
  const twice = (n) => n * 2;
  class Ones extends HIterator {
    next() {
      return { done: false, value: 1 };
    }
  }
  return {
    chain: iter
      .range(1000)
      .map(twice)
      .filter((n) => n % 3)
      .drop(1)
      .take(3)
      .toArray(),
    long: iter.range(10_000).map(twice).sum(),
    flat: iter([1, [2, new Set([3])]])
      .flat(2)
      .toArray(),
    flatMap: iter(new Map([[1, 2]]))
      .flatMap((entry) => entry)
      .toArray(),
    groups: iter('abc').windows(2).chunks(2).toArray(),
    several: iter([1])
      .concat(new Set([2]))
      .zip(['a', 'b'])
      .toArray(),
    sorted: iter([1, 3])
      .mergeSorted([[2]])
      .take(-2)
      .toArray(),
    tee: iter([1, 2])
      .tee()
      .map((branch) => branch.sum()),
    peek: iter([1]).peekable().peek(),
    tally: Array.from(iter('aba').tally()),
    object: iter([['a', 1]]).toObject(),
    statics: iter.zipKeyed({ a: [1], b: new Set([2]) }).toArray(),
    subclass: new Ones().take(3).sum(),
    curried: fn.pipe(new Set([1, 2]), fn.map(twice), fn.toArray()),
    async: await aiter([1, Promise.resolve(2)])
      .map(async (n) => twice(n))
      .toArray(),
    concurrent: await aiter([1, 2, 3])
      .mapConcurrent(async (n) => twice(n), { concurrency: 2 })
      .toArray(),
    merged: await aiter([1]).merge([2]).sum(),
    timed: await aiter([1, 2]).throttle(1).chunksWithin(2, 60_000).toArray(),
    timeout: await aiter(never).timeout(1).toArray().catch(nameOf),
    lines: await aiter(['a\nb', 'c']).lines().toArray(),
  };
}

const LIBRARY_RESULTS = {
  chain: [4, 8, 10],
  long: 99_990_000,
  flat: [1, 2, 3],
  flatMap: [1, 2],
  groups: [
    [
      ['a', 'b'],
      ['b', 'c'],
    ],
  ],
  several: [
    [1, 'a'],
    [2, 'b'],
  ],
  sorted: [2, 3],
  tee: [3, 3],
  peek: { done: false, value: 1 },
  tally: [
    ['a', 2],
    ['b', 1],
  ],
  object: { a: 1 },
  statics: [{ a: 1, b: 2 }],
  subclass: 3,
  curried: [2, 4],
  async: [2, 4],
  concurrent: [2, 4, 6],
  merged: 3,
  timed: [[1, 2]],
  timeout: 'TimeoutError',
  lines: ['a', 'bc'],
};

/** Uses what the three polyfill entries install. */
async function usePolyfills() {
  return [
    new Set([1, 2, 3])
      .values()
      .map((n) => n * 2)
      .windows(2)
      .toArray(),
    Iterator.zip([Iterator.range(0, 2), Iterator.concat(['a'], new Set('b'))]).join(' '),
    await AsyncIterator.from([1, 2])
      .flatMap((n) => [n, n])
      .buffered(1)
      .drop(1)
      .toArray(),
    await Array.fromAsync(new Set([Promise.resolve(1)])),
  ];
}

const POLYFILL_RESULTS = [
  [
    [2, 4],
    [4, 6],
  ],
  '0,a 1,b',
  [1, 2, 2],
  [1],
];

describe('The packed package', () => {
  const { path } = packedProject();

  it('works in Jest with jsdom, which has no TextDecoder', () => {
    writeFileSync(
      path('jsdom.test.cjs'),
      `const library = require('hiterator');
      test('the classes and functions', async () => {
        expect(typeof TextDecoder).toBe('undefined');
        expect(await (${useLibrary})(library, require('hiterator/fn'))).toEqual(${JSON.stringify(LIBRARY_RESULTS)});
      });
      test('bytes', () =>
        expect(library.aiter([new Uint8Array(1)]).lines().toArray()).rejects.toThrow('has no global TextDecoder'));
      test('the polyfills', async () => {
        require('hiterator/polyfill/async');
        require('hiterator/polyfill/range');
        expect(await (${usePolyfills})()).toEqual(${JSON.stringify(POLYFILL_RESULTS)});
      });`,
    );
    const config = {
      rootDir: path(),
      cacheDirectory: path('jest-cache'),
      testEnvironment: require.resolve('jest-environment-jsdom'),
      testMatch: ['**/jsdom.test.cjs'],
      watchman: false,
    };
    const jest = [toolPath('jest/bin/jest.js'), '--json', '--config', JSON.stringify(config)];
    expect(JSON.parse(run(process.execPath, jest, { cwd: path() }))).to.include({
      numPassedTests: 3,
      numTotalTests: 3,
    });
  });

  describe('under SES', () => {
    before(() => symlinkSync(toolPath('ses'), path('node_modules/ses')));

    for (const entry of ['polyfill', 'polyfill/async', 'polyfill/range']) {
      it(`lets lockdown() follow hiterator/${entry}`, () => {
        const program = async (name) => {
          await import(`hiterator/${name}`);
          await import('ses');
          globalThis.lockdown({ reporting: 'none' });
          return [
            Object.isFrozen(Iterator.prototype),
            [1, 2]
              .values()
              .map((n) => n * 2)
              .toArray(),
          ];
        };
        expect(inNewProcess(program, { args: [entry], cwd: path() })).to.deep.equal([true, [2, 4]]);
      });
    }

    it('lets lockdown() follow hiterator/to-extra', () => {
      const program = async () => {
        await import('hiterator/to-extra');
        await import('ses');
        globalThis.lockdown({ reporting: 'none' });
        return Object.isFrozen(Object.prototype);
      };
      expect(inNewProcess(program, { cwd: path() })).to.equal(true);
    });

    for (const order of ['before', 'after']) {
      it(`has classes and functions that work when imported ${order} lockdown()`, () => {
        const program = `async () => {
          if (${order === 'before'}) await Promise.all([import('hiterator'), import('hiterator/fn')]);
          await import('ses');
          lockdown({ reporting: 'none' });
          return (${useLibrary})(await import('hiterator'), await import('hiterator/fn'));
        }`;
        expect(inNewProcess(program, { cwd: path() })).to.deep.equal(LIBRARY_RESULTS);
      });
    }
  });

  const BABEL_BUILDS = [
    {
      name: "React Native's Babel preset",
      folder: 'react-native',
      presets: [require.resolve('@react-native/babel-preset')],
    },
    {
      name: 'Babel in loose mode',
      folder: 'loose',
      presets: [[require.resolve('@babel/preset-env'), { loose: true, modules: 'commonjs' }]],
    },
  ];
  for (const { name, folder, presets } of BABEL_BUILDS) {
    describe(`compiled by ${name}`, () => {
      before(() => {
        cpSync(path('node_modules/hiterator/dist/esm'), path(folder), { recursive: true });
        writeFileSync(path(folder, 'package.json'), '{ "type": "commonjs" }');
        symlinkSync(toolPath(''), path(folder, 'node_modules')); // for @babel/runtime
        const files = readdirSync(path('node_modules/hiterator/dist/esm'), { recursive: true });
        for (const file of files.filter((each) => each.endsWith('.js'))) {
          const filename = path(folder, file);
          const options = { filename, presets, babelrc: false, configFile: false };
          writeFileSync(filename, transformSync(readFileSync(filename, 'utf8'), options).code);
        }
      });

      /** Runs statements that can `load` a compiled entry, and gives what they return. */
      const resultOf = (statements) =>
        inNewProcess(
          `async () => {
            const require = (await import('node:module')).createRequire(process.cwd() + '/');
            const load = (entry) => require('./' + entry + '.js');
            ${statements}
          }`,
          { cwd: path(folder) },
        );

      const HOSTS = {
        Node: '',
        'a host with no at(), DOMException or TextDecoder': `
          for (const Kind of [Array, String, Object.getPrototypeOf(Uint8Array)]) delete Kind.prototype.at;
          delete globalThis.DOMException;
          delete globalThis.TextDecoder;`,
      };
      for (const [host, prepare] of Object.entries(HOSTS)) {
        it(`runs every entry on ${host}`, () => {
          const results = resultOf(`${prepare}
            const use = () => (${useLibrary})(load('lib/index'), load('lib/fn'));
            const plain = await use();
            ['lib/compile', 'polyfill/index', 'polyfill/async', 'polyfill/range'].forEach(load);
            const { toExtra } = load('lib/to-extra');
            return [plain, await use(), await (${usePolyfills})(), [1, 2][toExtra]().sum()];`);
          expect(results).to.deep.equal([LIBRARY_RESULTS, LIBRARY_RESULTS, POLYFILL_RESULTS, 3]);
        });
      }

      it('reads the lines of UTF-16 with a byte order mark', () => {
        const lines = resultOf(`
          const bytes = Buffer.from('\\uFEFFé\\nb', 'utf16le');
          const cutAt = (place) => [bytes.subarray(0, place), bytes.subarray(place)];
          return Promise.all([0, 1].map((place) => load('lib/index').aiter(cutAt(place)).lines().toArray()));`);
        expect(lines).to.deep.equal([
          ['é', 'b'],
          ['é', 'b'],
        ]);
      });
    });
  }
});
