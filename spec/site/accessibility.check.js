import axe from 'axe-core';
import { expect } from 'chai';
import { hashOf } from '../../site/playground/address.js';
import { inBrowser, PHONE, SITE } from './browser.js';

/** A page of each template, and a guide with each kind of table and diagram. */
const SAMPLES = [
  'index.html',
  'docs/async.html',
  'docs/architecture.html',
  'docs/migrating/p-map.html',
  'docs/api.html',
  'reference/types.html',
  'reference/methods/mapConcurrent.html',
];

const LOOKS = {
  'wide and light': { colorScheme: 'light' },
  'narrow and dark': { colorScheme: 'dark', ...PHONE },
};

async function violationsOn(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    globalThis.axe.run({ resultTypes: ['violations'] }),
  );
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}\n${nodes[0].failureSummary}`);
}

const hasFocusIn = (page, selector) =>
  page.evaluate((within) => document.activeElement.closest(within) !== null, selector);

describe("The site's accessibility", () => {
  const open = inBrowser();

  for (const [look, options] of Object.entries(LOOKS)) {
    describe(`by axe-core, ${look}`, () => {
      it('holds on each kind of page', async () => {
        const page = await open('index.html', options);
        for (const path of SAMPLES) {
          await page.goto(SITE + path);
          expect(await violationsOn(page), path).to.deep.equal([]);
        }
      });

      it('holds for the results of a search', async () => {
        const page = await open('reference/methods/map.html', options);
        await page.fill('#searchInput', 'distinct');
        await page.waitForSelector('#searchResults a');
        expect(await violationsOn(page)).to.deep.equal([]);
      });

      it('holds for each kind of output in the playground', async () => {
        const code = `import { aiter } from 'hiterator';
          await aiter(['a']).toArray(); // => ['a']
          true; // => false
          console.table([{ n: 1 }]);
          throw new Error('outer', { cause: /inner/ });`;
        const page = await open(`playground.html${hashOf(code)}`, options);
        await page.waitForSelector('.error');
        expect(await violationsOn(page)).to.deep.equal([]);
      });
    });
  }

  it('lets the keyboard skip to the content', async () => {
    const page = await open('docs/async.html');
    await page.keyboard.press('Tab');
    expect((await page.locator('.skip:focus').boundingBox()).y).to.be.at.least(0);
    await page.keyboard.press('Enter');
    await page.keyboard.press('Tab');
    expect(await hasFocusIn(page, 'main')).to.equal(true);
  });

  it('keeps the keyboard out of what the menu covers, and closes that on Escape', async () => {
    const page = await open('docs/async.html', PHONE);
    await page.press('#menuButton', 'Enter');
    await page.locator('#sideBar a:visible').last().press('Tab');
    expect(await hasFocusIn(page, 'main')).to.equal(false);

    await page.locator('#sideBar a').first().press('Escape');
    expect(await page.isVisible('#sideBar')).to.equal(false);
    expect(await hasFocusIn(page, '#menuButton')).to.equal(true);
  });
});
