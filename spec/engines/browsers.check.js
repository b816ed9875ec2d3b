/* global document, window */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect } from 'chai';
import { BROWSERS } from './browsers.js';
import { bundle, read, runMocha, scriptsOf } from './bundled-suite.js';
import { PORTABLE_SPECS } from './specs.js';

const calling = (program) => `window.result = (${program})();`;

/** The first script of each page. It posts `window.result`, and the errors that nothing caught. */
function reportBack() {
  const errors = [];
  const note = (error) => errors.push(`${error}\n${error?.stack}`);
  window.addEventListener('error', (event) => note(event.error));
  window.addEventListener('unhandledrejection', (event) => note(event.reason));
  window.addEventListener('load', async () => {
    const result = await Promise.resolve(window.result).catch(note);
    fetch('/', { method: 'POST', body: JSON.stringify({ result, errors }) });
  });
}

/** Serves a page with these script tags, and gives its `window.result`. */
async function resultOfPage(open, given, policy) {
  const scripts = [`(${reportBack})();`, ...given];
  const page = `<p>a</p><p>b</p>${scripts.map((_, at) => `<script src="/${at}"></script>`).join('')}`;
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') server.emit('report', await json(request));
    const script = scripts[request.url.slice(1)];
    response.setHeader(
      'Content-Type',
      `${script ? 'text/javascript' : 'text/html'}; charset=utf-8`,
    );
    if (policy) response.setHeader('Content-Security-Policy', policy);
    response.end(script ?? page);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const reported = once(server, 'report');
  let browser;
  try {
    browser = await open(`http://127.0.0.1:${server.address().port}/`);
    const crashed = browser.exited.then(() => [{ errors: ['The browser exited.'] }]);
    const [{ result, errors }] = await Promise.race([reported, crashed]);
    expect(errors).to.deep.equal([]);
    return result;
  } finally {
    await browser?.close();
    server.close();
  }
}

function declareTests(visit) {
  async function expectToPass(specs, ...firstScripts) {
    const { failures, passes } = await visit([
      ...firstScripts,
      ...scriptsOf(specs),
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

  it("fromObservable reads the web's Observable, where there is one, and unsubscribes", async function () {
    const use = `import { aiter } from 'hiterator';
async function read() {
  let teardowns = 0;
  const observable = new Observable((subscriber) => {
    subscriber.addTeardown(() => teardowns++);
    [1, 2].forEach((n) => subscriber.next(n));
  });
  const clicks = aiter.fromObservable(document.body.when('click').take(1)).count();
  document.body.click();
  return [await aiter.fromObservable(observable).take(2).toArray(), teardowns, await clicks];
}
window.result = window.Observable ? read() : 'none';`;
    const result = await visit([bundle(use)]);
    if (result === 'none' && this.test.parent.title !== 'chromium') this.skip();
    expect(result).to.deep.equal([[1, 2], 1, 1]);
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
    const policy = "default-src 'none'; script-src 'self'; img-src 'self'; connect-src 'self'";
    const totals = [99_990_000, 49_995_000];
    expect(await visit([bundle(use)], policy)).to.deep.equal([totals, []]);
  });
}

for (const [name, open] of Object.entries(BROWSERS))
  describe(name, () => declareTests((scripts, policy) => resultOfPage(open, scripts, policy)));
