/**
 * Runs each row of the migration pages against the real library. The row is the test:
 *
 * - The first cell is their code: `call`, or `call` on `input` for a method or an operator.
 *   Calls joined by a comma give an array of results; calls joined by "or" each give the result.
 * - That result must be the third cell, as ours must, unless the fourth cell says
 *   "Theirs gives `value`" or "Theirs fails with `ErrorName`".
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import * as stream from 'node:stream';
import * as streamPromises from 'node:stream/promises';
import { expect } from 'chai';
import * as esToolkit from 'es-toolkit';
import { transformSync } from 'esbuild';
import lodash from 'lodash';
import pMap, * as pMapExports from 'p-map';
import pRetry, * as pRetryExports from 'p-retry';
import pThrottle from 'p-throttle';
import * as rxjs from 'rxjs';
import { MIGRATION_PAGES, migrationPage } from '../docs/snippets.js';
import { ROOT } from '../support/process.js';
import { errorOf } from '../support/time.js';
import { onFakeClock } from './clock.js';

/**
 * By page: `names` is what their code can use, `on` and `alone` make an expression of a call with
 * and without an input, and `installed` is the package whose version the page must name.
 */
const LIBRARIES = {
  array: { names: { Array, Object, Math }, on: (input, call) => `(${input}).${call}` },
  lodash: { installed: 'lodash', names: lodash },
  'es-toolkit': { installed: 'es-toolkit', names: esToolkit },
  'p-map': { installed: 'p-map', names: { ...pMapExports, pMap } },
  'p-retry': { installed: 'p-retry', names: { ...pRetryExports, pRetry } },
  'p-throttle': {
    installed: 'p-throttle',
    names: { pThrottle },
    on: (times, call) => `callAt(${times}, ${call})`,
  },
  rxjs: {
    installed: 'rxjs',
    names: rxjs,
    on: (input, call) => `from(${input}).pipe(${call})`,
    alone: (call) =>
      `((...made) => (isObservable(made[0]) || made[0].then ? made[0] : from(keys()).pipe(...made)))(${call})`,
  },
  'node-streams': {
    names: { ...stream, ...streamPromises },
    on: (input, call) => `Readable.from(${input}).${call}`,
  },
};

/** These pages give their functions by name only, so spec/docs runs just our side. */
const NAMES_ONLY = [
  'migrating',
  'extra-iterator',
  'iterator-helper',
  'iterfn',
  'lou-codes-iterables',
  'rusty-iterator-utils',
  'ts-fluent-iterators',
  'zilt',
];

const SILENT = 'Silent differences';
const ONE_VALUE = 'Operators that give one value';

// The name `hiterator` resolves only from the root package, not from this folder's.
const require = createRequire(join(ROOT, 'package.json'));
const hiterator = require('hiterator');
const versionOf = (name) =>
  JSON.parse(readFileSync(new URL(`node_modules/${name}/package.json`, import.meta.url))).version;

/** Evaluates an expression after a fresh run of the page's setup, with only `names` in scope. */
function evaluate(expression, setup = '', names = {}) {
  const source = `${setup}\nexport const run = async () => (${expression});`;
  const { code } = transformSync(source, { loader: 'ts', format: 'cjs' });
  const module = {};
  new Function('module', 'require', 'names', `with (names) {${code}}`)(module, require, {
    __proto__: null,
    ...names,
  });
  return module.exports.run();
}

/** The pages show an observable, a stream or an iterator as the array of its items. */
async function itemsOf(result) {
  if (rxjs.isObservable(result)) return rxjs.lastValueFrom(result.pipe(rxjs.toArray()));
  if (!result?.[Symbol.asyncIterator] && !result?.next) return result;
  const items = [];
  for await (const item of result) items.push(item);
  return items;
}

/** Gives the ways to write their side. Each is a list of expressions. */
function spellingsOf(cell, { names, on, alone = (call) => call }) {
  const parts = cell.match(/^(`[^`]+`(?:(?:, | or )`[^`]+`)*)(?: on `([^`]+)`)?$/);
  if (!parts) throw new Error(`Their side is not code that can be run: ${cell}`);
  const [, calls, input] = parts;
  const expressionOf = (call) => {
    expect(call).to.match(/^\w+[.(]/, 'a call that starts with its name');
    if (input) return on(input, call);
    expect(Object.keys(names), 'their names').to.include(call.match(/^\w+/)[0]);
    return alone(call);
  };
  return calls
    .slice(1, -1)
    .split('` or `')
    .map((spelling) => spelling.split('`, `').map(expressionOf));
}

async function checkRow({ heading, theirs, ours, gives, difference }, setup, library) {
  const result = await evaluate(gives);
  expect(await onFakeClock(() => evaluate(ours, setup, hiterator)), 'ours').to.deep.equal(result);

  const [claim, verb, stated] = difference.match(/Theirs (gives|fails with) `([^`]+)`/) ?? [];
  if (heading === SILENT) expect(claim, 'what theirs gives').to.be.a('string');
  let expected = result;
  if (verb === 'gives') {
    expected = await evaluate(stated);
    expect(expected, 'a stated difference').not.to.deep.equal(result);
  }

  const runOne = async (expression) => {
    const value = await onFakeClock(() => evaluate(expression, setup, library.names).then(itemsOf));
    if (heading !== ONE_VALUE) return value;
    expect(value).to.have.length(1);
    return value[0];
  };
  for (const expressions of spellingsOf(theirs, library)) {
    const run = async () => {
      const values = [];
      for (const expression of expressions) values.push(await runOne(expression));
      return values.length === 1 ? values[0] : values;
    };
    if (verb === 'fails with') expect((await errorOf(run)).name, 'theirs').to.equal(stated);
    else expect(await run(), 'theirs').to.deep.equal(expected);
  }
}

describe('The migration guide', () => {
  const pages = MIGRATION_PAGES.map((file) => basename(file, '.md'));

  it('has no page that is left out of this check unawares', () => {
    expect(pages).to.have.members([...Object.keys(LIBRARIES), ...NAMES_ONLY]);
  });

  it('links to each page from its index', () => {
    const { text } = migrationPage('docs/migrating.md');
    const linked = [...text.matchAll(/\(migrating\/([\w-]+)\.md\)/g)].map(([, name]) => name);
    expect(['migrating', ...linked]).to.have.members(pages);
  });

  for (const [name, library] of Object.entries(LIBRARIES)) {
    describe(`for ${name}`, () => {
      const { text, setup, rows } = migrationPage(`docs/migrating/${name}.md`);

      it('names the version that it is checked against', () => {
        const { installed } = library;
        const version = installed ? `${installed} ${versionOf(installed)}.` : 'Node ';
        expect(text).to.include(`checked against ${version}`);
      });

      it('starts with the silent differences', () => {
        expect(rows[0].heading).to.equal(SILENT);
      });

      for (const row of rows) it(row.theirs, () => checkRow(row, setup, library));
    });
  }
});
