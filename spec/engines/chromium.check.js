/* global document, window */
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { ROOT } from '../support/process.js';
import { PORTABLE_SPECS } from './specs.js';

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser'].map((name) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error('No chromium on PATH: install it, or set CHROMIUM to its path.');
  return found;
}

const bundle = (contents) =>
  buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    write: false,
    format: 'iife',
    banner: { js: '"use strict";' },
    ignoreAnnotations: true,
    external: ['util', 'timers', 'timers/promises'],
    logLevel: 'error',
  }).outputFiles[0].text;
const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const calling = (program) => `window.result = (${program})();`;

describe('In Chromium', () => {
  let browser;
  let site;
  const server = createServer(({ url }, response) => {
    const script = site.scripts[url.slice(1)];
    response.setHeader(
      'Content-Type',
      `${script ? 'text/javascript' : 'text/html'}; charset=utf-8`,
    );
    if (site.policy) response.setHeader('Content-Security-Policy', site.policy);
    response.end(
      script ??
        `<p>a</p><p>b</p>${site.scripts.map((_, at) => `<script src="/${at}"></script>`).join('')}`,
    );
  });

  before(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: ['--disable-gpu', '--disable-quic'],
    });
  });
  after(async () => {
    await browser?.close();
    server.close();
  });

  /** Serves a page with these script tags, and gives its `window.result`. */
  async function visit(scripts, policy) {
    site = { scripts, policy };
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? String(error)));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const result = await page.evaluate(() => window.result);
    await page.close();
    expect(errors).to.deep.equal([]);
    return result;
  }

  async function expectToPass(specs, ...firstScripts) {
    const runMocha = () =>
      new Promise((resolve) => {
        const failures = [];
        const runner = mocha.run(() => resolve({ failures, passes: runner.stats.passes }));
        runner.on('fail', (test, error) => failures.push(`${test.fullTitle()}: ${error.message}`));
      });
    const { failures, passes } = await visit([
      ...firstScripts,
      read('node_modules/mocha/mocha.js'),
      `mocha.setup({ ui: 'bdd', timeout: 120000, reporter: function () {} });`,
      bundle(specs.map((file) => `import ${JSON.stringify(file)};`).join('\n')),
      calling(runMocha),
    ]);
    expect(failures).to.deep.equal([]);
    expect(passes).to.be.above(0);
    console.log(`    ${passes} tests pass in the page`);
  }

  it('the behaviour suite passes', () => expectToPass(PORTABLE_SPECS));

  const removeHelpers = () => {
    for (const key of Reflect.ownKeys(Iterator.prototype))
      if (key !== Symbol.iterator) delete Iterator.prototype[key];
    delete window.Iterator;
  };

  it('the script-tag polyfill stands in for the native helpers', async () => {
    const use = () =>
      Iterator.zip([
        document
          .querySelectorAll('p')
          .values()
          .map((p) => p.textContent),
        [1, 2],
      ]).join(' ');
    expect(
      await visit([calling(removeHelpers), read('dist/polyfill.min.js'), calling(use)]),
    ).to.equal('a,1 b,2');
    await expectToPass(
      PORTABLE_SPECS.filter((file) => /hooks|iterator\.spec/.test(file)),
      calling(removeHelpers),
      read('dist/polyfill.min.js'),
    );
  });

  it('[toExtra]() works on a NodeList', async () => {
    const use = `import { toExtra } from 'hiterator/to-extra';
      window.result = document.querySelectorAll('p')[toExtra]().map((p) => p.textContent).reverse().join('');`;
    expect(await visit([bundle(use)])).to.equal('ba');
  });

  it('fromEvent hears DOM events, and is gone afterwards', async () => {
    const use = `import { fromEvent, map, pipe, take, toArray } from 'hiterator/fn';
      let removed = 0;
      const { body } = document;
      const remove = body.removeEventListener;
      body.removeEventListener = (...args) => (removed++, remove.apply(body, args));
      const clicked = pipe(fromEvent(body, 'click'), map(({ target }) => target.textContent), take(2), toArray());
      for (const at of [1, 0, 1]) document.querySelectorAll('p')[at].click();
      window.result = clicked.then((texts) => [texts, removed]);`;
    expect(await visit([bundle(use)])).to.deep.equal([['b', 'a'], 1]);
  });

  it('a strict Content-Security-Policy sees no violation', async () => {
    const use = `import 'hiterator/compile';
      import 'hiterator/polyfill/async';
      import 'hiterator/to-extra';
      import { iter } from 'hiterator';
      import { pipe, range, sum } from 'hiterator/fn';
      const violations = [];
      document.addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));
      const totals = [iter.range(10_000).map((n) => n * 2).sum(), pipe(range(10_000), sum())];
      window.result = new Promise((resolve) => setTimeout(resolve, 500, [totals, violations]));`;
    const policy = "default-src 'none'; script-src 'self'; img-src 'self'";
    const totals = [99_990_000, 49_995_000];
    expect(await visit([bundle(use)], policy)).to.deep.equal([totals, []]);
  });
});
