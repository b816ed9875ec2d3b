import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect } from 'chai';
import { iter } from 'hiterator';
import { codeIn, hashOf } from '../../site/playground/address.js';
import { BROWSERS, inBrowser, readPages } from './browser.js';

const IMPORTS = `import { aiter, iter } from 'hiterator';
import { map, pipe, toArray } from 'hiterator/fn';
`;

const textsOf = (page, selector) => page.locator(selector).allTextContents();
const reaches = (page, status) => page.waitForSelector(`#status:text-matches("${status}")`);

/** Not by `fill`, which adds a blank line in Firefox. */
async function replaceCode(page, code) {
  await page.press('.cm-content', 'ControlOrMeta+a');
  await page.keyboard.press('Delete');
  await page.keyboard.insertText(code);
}

/**
 * A worker for each example would take minutes, so those that touch no global share one. Each is a
 * block with its own imports, and there are no more async ones together than the timeline has lanes.
 */
function programsOf(examples) {
  const [alone, shared] = iter(examples).partition((code) =>
    /polyfill|to-extra|prototype|^(export|declare) |\btype /m.test(code),
  );
  const asBlock = (code) =>
    `{\n${code.replace(/^import (\{[^}]*\}) from ('.*');/gm, (_all, names, entry) => `const ${names.replaceAll(' as ', ': ')} = require(${entry});`)}\n}`;
  const [async, sync] = iter(shared)
    .map(asBlock)
    .partition((code) => code.includes('await'));
  return [
    ...alone,
    ...iter(async)
      .chunks(6)
      .concat(iter(sync).chunks(50))
      .map((blocks) => blocks.join('\n')),
  ];
}

/** In the page: opens each address in turn, as a link does, and gives what came of it. */
async function runEach(hashes) {
  const status = document.querySelector('#status');
  const outcomes = [];
  for (const hash of hashes) {
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (status.textContent === 'Running') return;
        observer.disconnect();
        resolve();
      });
      observer.observe(status, { childList: true });
      location.replace(hash);
    });
    outcomes.push({
      status: status.textContent,
      held: document.querySelectorAll('.holds').length,
      faults: [...document.querySelectorAll('.error, :has(> .differs)')].map(
        (node) => node.textContent,
      ),
    });
  }
  return outcomes;
}

function checkPlayground(browser) {
  const open = inBrowser(browser);
  const start = (code, options) => open(`playground.html${hashOf(IMPORTS + code)}`, options);

  async function edit(page, code) {
    await replaceCode(page, IMPORTS + code);
    await page.click('#run');
  }
  async function outputOf(page, code) {
    await edit(page, code);
    await reaches(page, 'Finished|Failed');
    return textsOf(page, '#output pre');
  }

  it('runs each example that is offered, with its stated results', async () => {
    const pages = await readPages(await open('index.html'));
    const examples = [
      ...new Set(pages.flatMap(({ runs }) => runs.map((run) => codeIn(new URL(run).hash)))),
    ];
    expect(examples).to.have.length.above(400);
    // Chromium ignores a page that changes its address over 200 times in 10 s.
    for (const programs of iter(programsOf(examples)).chunks(150)) {
      const page = await start('');
      await reaches(page, 'Finished');
      for (const [at, outcome] of (await page.evaluate(runEach, programs.map(hashOf))).entries()) {
        const held = programs[at].split('// =>').length - 1;
        expect(outcome, programs[at]).to.deep.equal({ status: 'Finished', held, faults: [] });
      }
    }

    const withheld = pages.flatMap(({ notRun }) => notRun).filter((code) => code.includes('// =>'));
    const needsNode = /from '(?!hiterator)|\b(process|Buffer|setImmediate)\b/;
    expect(withheld.filter((code) => !needsNode.test(code))).to.deep.equal([]);
  });

  it('opens from an example, runs an edit, and keeps that in the address', async () => {
    const page = await open('reference/methods/unique.html');
    await page.click('.run');
    await reaches(page, 'Finished');
    expect(await textsOf(page, '#output pre')).to.deep.equal(['[ 1, 2 ]']);
    const code = 'enum E { A = 4 }\nconsole.log(new Map([[1, 2n]]));\niter<number>([E.A, 5]).sum()';
    const expected = ['Map(1) { 1 => 2n }', '9'];
    expect(await outputOf(page, code)).to.deep.equal(expected);
    await page.reload();
    await reaches(page, 'Finished');
    expect(await textsOf(page, '#output pre')).to.deep.equal(expected);
  });

  it('tells when a result is not the stated one', async () => {
    const page = await start('[1]; // => [2]\n1; // => not code\n[3]; // => [3]');
    await reaches(page, 'Finished');
    expect(await textsOf(page, '.differs, .holds')).to.deep.equal([
      'the comment says [2]',
      'the comment says not code',
      '✓ as stated',
    ]);
  });

  it('shows errors', async () => {
    // Firefox reports a worker's unhandled rejection as an error of the page.
    const page = await start('', { allowedError: /^ignored$/ });
    for (const [code, error] of [
      ['iter([]).map(1)', /^TypeError: map/],
      ['const = 1', /^SyntaxError: .*\(3:\d+\)/],
      ["import 'node:fs'", /cannot import 'node:fs'/],
      ['throw 5', /^Thrown: 5/],
      ["setTimeout(() => { throw new RangeError('late'); });0", /^RangeError: late/],
      ["void aiter([1]).forEach(() => Promise.reject(new Error('ignored')))", /^Error: ignored/],
    ]) {
      await edit(page, code);
      await reaches(page, 'Failed');
      expect(await page.textContent('.error pre')).to.match(error);
    }
  });

  it('names the cause of an error as the program does, with its line', async () => {
    const page = await start('');
    for (const [code, line, error] of [
      ["\nimport { uniqBy } from 'hiterator/fn';\nuniqBy(String)", 4, /no export named 'uniqBy'$/],
      ['type Id = number;\n\niter<Id>([1]).uniqBy(String)', 5, /: iter\(.*\)\.uniqBy is not a f/],
      ['iter([null])\n  .map((user) => user.name)\n  .toArray()', 4, /^TypeError: .*null/],
      [
        "await 0;\nthrow new Error('outer', { cause: new RangeError('inner') })",
        4,
        /^Error: outer\nCaused by RangeError: inner$/,
      ],
    ]) {
      await edit(page, code);
      await reaches(page, 'Failed');
      expect(await page.textContent('.error pre')).to.match(error);
      expect(await page.textContent('.error .place'), code).to.equal(`line ${line}`);
    }
  });

  it('checks a stated result after a declaration or a log', async () => {
    const page = await start(
      'const total = iter([1, 2]).sum(); // => 3\nconsole.log([total]); // => [3]\nconsole.log(total); // => 4',
    );
    await reaches(page, 'Finished');
    expect(await textsOf(page, '#output pre')).to.deep.equal(['3', '[ 3 ]', '3']);
    expect(await textsOf(page, '.differs, .holds')).to.deep.equal([
      '✓ as stated',
      '✓ as stated',
      'the comment says 4',
    ]);
  });

  it('shows a table', async () => {
    const page = await start('');
    const [table] = await outputOf(page, "console.table([{ id: 7 }, { name: 'Ada' }]);");
    expect(table.match(/[\w(')]+/g)).to.deep.equal([
      '(index)',
      'id',
      'name',
      '0',
      '7',
      '1',
      "'Ada'",
    ]);
  });

  it('keeps an edit that has not run, while a method is looked up', async () => {
    const page = await start('1');
    await replaceCode(page, "'edited'");
    await page.fill('#searchInput', 'unique');
    await page.click('#searchResults a');
    await page.waitForSelector('.signature');
    // `goBack` hangs in Firefox. The timer lets `evaluate` answer before its page is gone.
    await page.evaluate(() => void setTimeout(() => history.back()));
    expect(await page.textContent('.cm-content')).to.equal("'edited'");
  });

  it('has nothing to undo after it loads, and undoes an edit', async () => {
    const page = await open(`playground.html${hashOf('12')}`);
    await page.press('.cm-content', 'ControlOrMeta+z');
    expect(await page.textContent('.cm-content')).to.equal('12');
    await page.keyboard.type('3');
    expect(await page.textContent('.cm-content')).to.include('3');
    await page.keyboard.press('ControlOrMeta+z');
    expect(await page.textContent('.cm-content')).to.equal('12');
  });

  it('shows markup as text', async () => {
    const page = await start(
      "console.log('<hr>');\n'<hr>'; // => '<hr> '\nawait aiter(['<hr>']).toArray();\nthrow new Error('<hr>');",
    );
    await reaches(page, 'Failed');
    await page.waitForSelector('.label');
    expect(await textsOf(page, '.label, #output pre')).to.deep.equal([
      "'<hr>'",
      '<hr>',
      "'<hr>'",
      'Error: <hr>',
    ]);
    expect(await page.locator('hr').count()).to.equal(0);
  });

  it('lets no request out', async () => {
    let requests = 0;
    const server = createServer((_request, response) => response.end(String(++requests)));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      const page = await start('', { allowedError: /blocked the loading/ });
      page.removeAllListeners('request');
      const code = `await fetch('http://127.0.0.1:${server.address().port}', { mode: 'no-cors' })`;
      expect((await outputOf(page, code)).join()).to.match(/^TypeError: .*\bfetch\b/);
      expect(requests).to.equal(0);
    } finally {
      server.close().closeAllConnections();
    }
  });

  it('draws when each item of an async chain came out, whatever reads it', async () => {
    const page = await start('');
    // The worker's clock is the test's, so the positions are exact.
    const chain = `let now = 0; performance.now = () => now;
      const timed = (ms: number) => (now = ms);\n`;
    for (const reader of [
      'await aiter([20, 100]).map(timed).sum()',
      'await pipe(aiter([20, 100]), map(timed), toArray())',
      'for await (const _ of aiter([20, 100]).map(timed));',
      'aiter([20, 100]).map(timed)',
    ]) {
      await outputOf(page, chain + reader);
      await page.evaluate(() => new Promise(requestAnimationFrame));
      expect(
        await page.$$eval('.mark', (marks) => marks.map(({ title, style }) => [title, style.left])),
        reader,
      ).to.deep.equal([
        ['20 at 20 ms', '20%'],
        ['100 at 100 ms', '100%'],
      ]);
    }
  });

  /** The page's timers wait for the test, so the watchdog never races it. */
  async function withStillClock() {
    const page = await start('');
    await reaches(page, 'Finished');
    await page.click('#stop');
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    return page;
  }

  for (const endless of [
    'iter.range().forEach((n) => console.log(n))',
    'await aiter.range().consume()',
    'aiter.interval(1)',
  ]) {
    it(`stops ${endless}, and runs again`, async () => {
      const page = await withStillClock();
      const created = page.waitForEvent('worker');
      await edit(page, `console.log('begun');\n${endless}`);
      const closed = once(await created, 'close');
      await page.waitForSelector('.log');
      expect(await page.textContent('#status')).to.equal('Running');
      await page.click('#stop');
      await closed;
      expect(await page.textContent('#status')).to.equal('Stopped');
      expect(await page.locator('#output > div').count()).to.be.at.most(301);
      expect(await outputOf(page, '1 + 1')).to.deep.equal(['2']);
    });
  }

  it('stops by itself a chain that never pauses', async () => {
    const page = await withStillClock();
    await edit(page, "console.log('begun');\niter.range().consume()");
    await page.waitForSelector('.log');
    await page.clock.runFor(5000);
    expect(await page.textContent('#status')).to.equal('Stopped');
    expect(await page.textContent('#output .note')).to.include('endless');
  });

  it('reads only the start of an endless sync chain that nothing reads', async () => {
    const page = await start('');
    for (const code of [
      'iter.range()',
      'pipe([1, 2], map(String), (texts) => iter(texts).cycle())',
    ])
      expect((await outputOf(page, code))[1]).to.equal('Only the first 100 items were read.');
    expect(await outputOf(page, 'pipe([1], map(String))')).to.deep.equal(["[ '1' ]"]);
  });
}

for (const browser of Object.keys(BROWSERS))
  describe(`The playground in ${browser}`, () => checkPlayground(browser));
