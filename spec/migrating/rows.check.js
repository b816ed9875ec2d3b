/**
 * Runs each row of the migration pages against the real library. The row is the test:
 *
 * - The first cell is their code: `call`, or `call` on `input` for a method or an operator.
 *   Calls joined by a comma give an array of results; calls joined by "or" each give the result.
 * - That result must be the third cell, as ours must, unless the fourth cell says
 *   "Theirs gives `value`" or "Theirs fails with `ErrorName`".
 * - A row of the index that ends "Theirs gives `value` in a, b and c." is run against each of
 *   those. There, "or" joins the names that different libraries have for one function.
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import * as stream from 'node:stream';
import * as streamPromises from 'node:stream/promises';
import * as louCodes from '@lou.codes/iterables';
import Bottleneck from 'bottleneck';
import { expect } from 'chai';
import * as esToolkit from 'es-toolkit';
import { transformSync } from 'esbuild';
import iteratorHelper from 'iterator-helper';
import lodash from 'lodash';
import pLimit, { limitFunction } from 'p-limit';
import pMap, * as pMapExports from 'p-map';
import PQueue from 'p-queue';
import pRetry, * as pRetryExports from 'p-retry';
import pThrottle from 'p-throttle';
import * as rxjs from 'rxjs';
import tsFluent from 'ts-fluent-iterators';
import { MIGRATION_PAGES, migrationPage } from '../docs/snippets.js';
import { ROOT } from '../support/process.js';
import { errorOf } from '../support/time.js';
import { onFakeClock } from './clock.js';

/**
 * By page: `names` is what their code can use, `on` and `alone` make an expression of a call with
 * and without an input, and `installed` has the packages whose versions the page must name.
 */
const LIBRARIES = {
  array: { names: { Array, Object, Math }, on: (input, call) => `(${input}).${call}` },
  lodash: { installed: ['lodash'], names: lodash },
  'es-toolkit': { installed: ['es-toolkit'], names: esToolkit },
  'p-map': { installed: ['p-map'], names: { ...pMapExports, pMap } },
  'p-retry': { installed: ['p-retry'], names: { ...pRetryExports, pRetry } },
  'p-throttle': {
    installed: ['p-throttle'],
    names: { pThrottle },
    on: (times, call) => `callAt(${times}, ${call})`,
  },
  rxjs: {
    installed: ['rxjs'],
    names: rxjs,
    on: (input, call) => `from(${input}).pipe(${call})`,
    alone: (call) =>
      `((...made) => (isObservable(made[0]) || made[0].then ? made[0] : from(keys()).pipe(...made)))(${call})`,
  },
  'node-streams': {
    names: { ...stream, ...streamPromises },
    on: (input, call) => `Readable.from(${input}).${call}`,
  },
  queues: {
    installed: ['p-queue', 'p-limit', 'bottleneck'],
    names: { PQueue, pLimit, limitFunction, Bottleneck },
    on: (input, call) =>
      input.startsWith('[')
        ? `((wrapped) => Promise.all(${input}.map((item) => wrapped(item))))(${call})`
        : `(${input})(${call})`,
  },
  'iterator-helper': {
    installed: ['iterator-helper'],
    names: iteratorHelper,
    on: (input, call) => `iter(${input}).${call}`,
  },
  'lou-codes-iterables': {
    installed: ['@lou.codes/iterables'],
    names: louCodes,
    on: (input, call) => `${call}(${input})`,
  },
  'ts-fluent-iterators': {
    installed: ['ts-fluent-iterators'],
    names: tsFluent,
    on: (input, call) => `iterator(${input}).${call}`,
  },
};

/** These are not dependencies of this check, so spec/docs runs just our side, and their pages must say so. */
const NOT_INSTALLED = ['extra-iterator', 'iterfn', 'rusty-iterator-utils', 'zilt'];
const OUR_SIDE_ONLY = [...NOT_INSTALLED, 'languages'];

const SHARED = 'For the iterator libraries';
const SILENT = 'Silent differences';
const ONE_VALUE = 'Operators that give one value';

// The name `hiterator` resolves only from the root package, not from this folder's.
const require = createRequire(join(ROOT, 'package.json'));
const hiterator = { ...require('hiterator/fn'), ...require('hiterator') };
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
  const isCollection = [Array, Map, Set, String].some((type) => Object(result) instanceof type);
  const isLazy = result?.[Symbol.asyncIterator] || result?.next || result?.[Symbol.iterator];
  if (isCollection || !isLazy) return result;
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
    const [, name] = call.match(/^(?:new )?(\w+)[.(]/) ?? [];
    expect(name, `the name that ${call} starts with`).to.be.a('string');
    if (input) return on(input, call);
    expect(Object.keys(names), 'their names').to.include(name);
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

/** Gives the row with only the spelling whose function the library has. */
async function asSpelledIn(library, row) {
  const [calls, input] = row.theirs.split(' on ');
  for (const spelling of calls.split(' or ')) {
    const [name] = spelling.match(/\w+/);
    const method = () =>
      evaluate(library.on(input.slice(1, -1), name), '', library.names).catch(() => undefined);
    if (name in library.names || (await method()))
      return { ...row, theirs: `${spelling} on ${input}` };
  }
  throw new Error(`The library has none of ${calls}`);
}

describe('The migration guide', () => {
  const pages = MIGRATION_PAGES.map((file) => basename(file, '.md'));

  it('has no page that is left out of this check unawares', () => {
    expect(pages).to.have.members(['migrating', ...Object.keys(LIBRARIES), ...OUR_SIDE_ONLY]);
  });

  it('links to each page from its index', () => {
    const { text } = migrationPage('docs/migrating.md');
    const linked = [...text.matchAll(/\(migrating\/([\w-]+)\.md\)/g)].map(([, name]) => name);
    expect(['migrating', ...linked]).to.have.members(pages);
  });

  it('has a row for each name that a page only lists', () => {
    const lists = MIGRATION_PAGES.map(migrationPage).flatMap(({ text, rows }) =>
      [...text.matchAll(/^(?:Apart from those differences|These translate).*/gm)].map(([list]) => ({
        names: [...list.matchAll(/`(\w+)`/g)].map(([, name]) => name),
        called: rows.flatMap(({ theirs }) => theirs.match(/\w+(?=\()/g) ?? []),
      })),
    );
    expect(lists).to.have.length.above(10);
    for (const { names, called } of lists) expect(called).to.include.members(names);
  });

  for (const name of OUR_SIDE_ONLY) {
    it(`says that the tests do not run their side of ${name}`, () => {
      const { text } = migrationPage(`docs/migrating/${name}.md`);
      expect(text).to.include('The tests run only our side.');
      if (NOT_INSTALLED.includes(name)) expect(text).to.match(RegExp(`against ${name} \\d`));
    });
  }

  describe('for the differences that libraries share', () => {
    const { rows } = migrationPage('docs/migrating.md');
    for (const row of rows.filter(({ heading }) => heading === SHARED)) {
      const [, list] = row.difference.match(/Theirs gives `[^`]+` in (.+)\. $/);
      for (const name of list.split(/, | and /).filter((each) => !NOT_INSTALLED.includes(each))) {
        const library = Object.values(LIBRARIES).find(({ installed }) => installed?.includes(name));
        it(`${row.theirs} in ${name}`, async () =>
          checkRow(await asSpelledIn(library, row), '', library));
      }
    }
  });

  for (const [name, library] of Object.entries(LIBRARIES)) {
    describe(`for ${name}`, () => {
      const { text, setup, rows } = migrationPage(`docs/migrating/${name}.md`);

      it('names the version that it is checked against', () => {
        const versions = library.installed?.map((each) => `${each} ${versionOf(each)}`);
        const list = versions && `${new Intl.ListFormat('en-GB').format(versions)}.`;
        expect(text).to.include(`checked against ${list ?? 'Node '}`);
      });

      it('starts with the silent differences', () => {
        expect(rows[0].heading).to.equal(SILENT);
      });

      for (const row of rows) it(row.theirs, () => checkRow(row, setup, library));
    });
  }
});
