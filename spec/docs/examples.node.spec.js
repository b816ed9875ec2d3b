import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { transformSync } from 'esbuild';
import { aiter, iter } from 'hiterator';
import * as main from 'hiterator';
import * as fn from 'hiterator/fn';
import { ROOT, run, scratchFolder } from '../support/process.js';
import { runWhenFree } from '../support/side-by-side.js';
import { commentExamples, filesIn, snippets, withAssertions } from './snippets.js';
import { ADAPTERS, ALIASES, BRANCHES, CONSUMERS, FAMILIES, KEEPING_CLASS } from '../laws/table.js';

describe('The examples in the docs', () => {
  const path = scratchFolder();
  const all = snippets();

  before(() => {
    mkdirSync(path('node_modules'));
    symlinkSync(ROOT, path('node_modules', 'hiterator'), 'junction');
    for (const name of ['@types', 'chai', 'csv-parse', 'eventsource-parser'])
      symlinkSync(join(ROOT, 'node_modules', name), path('node_modules', name), 'junction');
  });

  it('compile', () => {
    const files = all.map(({ code }, at) => (writeFileSync(path(`${at}.mts`), code), `${at}.mts`));
    const options =
      '--noEmit --strict --skipLibCheck --module nodenext --target es2022 --lib es2022 --types node'.split(
        ' ',
      );
    run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), ...options, ...files], {
      cwd: path(),
    });
  });

  /** Each has a folder of its own, since some write files. */
  function start({ code }, at) {
    const cwd = path(`run-${at}`);
    mkdirSync(cwd);
    const program = transformSync(withAssertions(code), { loader: 'ts', target: 'es2022' }).code;
    writeFileSync(join(cwd, 'example.mjs'), program);
    return runWhenFree(process.execPath, ['--expose-gc', 'example.mjs'], { cwd, timeout: 110_000 });
  }

  const runs = [];
  const resultOf = (at) => (runs[at] ??= start(all[at], at));
  after(() => Promise.all(runs));

  for (const [at, { title }] of all.entries()) {
    it(`give their results: ${title}`, async () => {
      // The next few are started too, to keep the other cores busy.
      const [result] = all.slice(at, at + 8).map((_, ahead) => resultOf(at + ahead));
      const { hasPassed, output } = await result;
      expect(hasPassed, output).to.equal(true);
    });
  }
});

describe('The reference', () => {
  const METHODS = Object.keys({ ...ADAPTERS, ...BRANCHES, ...CONSUMERS });

  it('has a line in docs/api.md for each method, source and alias, and for nothing else', () => {
    const listed = [
      ...readFileSync(join(ROOT, 'docs/api.md'), 'utf8').matchAll(/^\| `(\w+)[(`]/gm),
    ].map(([, name]) => name);
    expect(listed).to.have.members([
      ...METHODS,
      ...Object.keys(aiter),
      ...Object.keys(fn).filter((name) => name in main),
      ...Object.keys(ALIASES),
    ]);
  });

  it('has the operators of each family under a heading of its name', () => {
    const sections = readFileSync(join(ROOT, 'docs/api.md'), 'utf8').split(/^##+ /m);
    for (const [family, { ADAPTERS, BRANCHES, CONSUMERS }] of Object.entries(FAMILIES)) {
      const section = sections.find(
        (text) => text.split('\n')[0].replaceAll(' ', '').toLowerCase() === family.toLowerCase(),
      );
      expect(
        [...section.matchAll(/^\| `(\w+)/gm)].map(([, name]) => name),
        family,
      ).to.have.members(Object.keys({ ...ADAPTERS, ...BRANCHES, ...CONSUMERS }));
    }
  });

  it('lists in docs/api.md the adapters that keep a chainable class', () => {
    const [section] = readFileSync(join(ROOT, 'docs/api.md'), 'utf8').match(
      /^## Chainable classes[^]*?^## /m,
    );
    const listed = [...section.matchAll(/^- .*/gm)].join().match(/(?<=`)\w+(?=`)/g);
    expect(listed).to.have.members(KEEPING_CLASS);
  });

  it('has an example in the doc comment of each method, and of each curried function', () => {
    const examples = filesIn('lib/operators', '.ts')
      .flatMap(commentExamples)
      .join('\n')
      .replace('onEnd', 'finally')
      .replace('onError', 'catch');
    for (const name of [...METHODS, ...Object.keys(ALIASES)]) {
      if (name in aiter([]) || name in iter([]))
        expect(examples, name).to.match(new RegExp(`\\.${name}[(<]`));
      if (name in fn) expect(examples, name).to.match(new RegExp(`(?<![.\\w])${name}[(<]`));
    }
  });
});
