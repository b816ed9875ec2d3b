import { expect } from 'chai';
import { inBrowser, SITE } from './browser.js';
import { QUESTIONS } from './questions.js';

describe("The site's search", () => {
  const open = inBrowser();

  async function search(page, query) {
    await page.fill('#searchInput', '');
    await page.waitForSelector('#searchResults', { state: 'hidden' });
    await page.fill('#searchInput', query);
    await page.waitForSelector('#searchResults');
    const links = await page.$$eval('#searchResults a', (all) => all.map(({ href }) => href));
    return links.map((link) => link.replace(SITE, ''));
  }

  it('answers each question within its first three results', async () => {
    const page = await open('index.html');
    const missed = {};
    for (const [question, answer] of Object.entries(QUESTIONS)) {
      const pages = (await search(page, question)).slice(0, 3).map((link) => link.split('#')[0]);
      if (!pages.includes(answer)) missed[question] = pages;
    }
    expect(missed).to.deep.equal({});
  });

  it('leads to the migration row first, where no one method does the job', async () => {
    const page = await open('index.html');
    for (const theirs of ['takeRightWhile', 'timer', 'forkJoin'])
      expect((await search(page, theirs))[0], theirs).to.include('#row-');
  });

  it("leads from another library's name to ours, and to its row", async () => {
    const page = await open('docs/async.html');
    const OURS = {
      distinct: 'unique',
      uniqBy: 'unique',
      orderBy: 'sortedBy',
      pMap: 'mapConcurrent',
      takeRight: 'take',
      startWith: 'prepend',
      skipLast: 'drop',
      'p-queue': 'mapConcurrent',
      Bottleneck: 'mapConcurrent',
      shareReplay: 'share',
      pairwise: 'windows',
      step_by: 'step',
      SelectMany: 'flatMap',
    };
    for (const [theirs, ours] of Object.entries(OURS)) {
      const links = await search(page, theirs);
      expect(links[0], theirs).to.equal(`reference/methods/${ours}.html`);
      expect(links.join(), theirs).to.include('#row-');
    }
  });

  it('puts our own name first, whole or begun', async () => {
    const page = await open('index.html');
    expect((await search(page, 'map'))[0]).to.equal('reference/methods/map.html');
    expect((await search(page, 'mapconc'))[0]).to.equal('reference/methods/mapConcurrent.html');
    expect((await search(page, 'CallContext'))[0]).to.equal('reference/types.html#CallContext');
  });

  it('finds the text of a guide, and says so when it finds nothing', async () => {
    const page = await open('index.html');
    expect((await search(page, 'gzipped CSV')).join()).to.include('docs/recipes/files.html#');
    expect(await search(page, '<qqqzzz>')).to.deep.equal([]);
    expect(await page.textContent('#searchResults')).to.equal('Nothing found.');
  });

  it('works by keyboard', async () => {
    const page = await open('reference/methods/map.html');
    await page.keyboard.type('/dedupe');
    await page.keyboard.press('Enter');
    await page.waitForURL(`${SITE}reference/methods/dedupe.html`);
  });

  it('closes its list on Escape, and when Tab leaves it', async () => {
    const page = await open('index.html');
    await search(page, 'unique');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Escape');
    expect(await page.isVisible('#searchResults')).to.equal(false);
    expect(await page.inputValue('#searchInput:focus')).to.equal('unique');

    await page.keyboard.press('ArrowDown');
    await page.locator('#searchResults a').last().press('Tab');
    expect(await page.isVisible('#searchResults')).to.equal(false);
  });

  it('says so when its index fails to load, and tries again', async () => {
    const page = await open('index.html');
    // Playwright's own routes do not see a request for a file.
    const devTools = await page.context().newCDPSession(page);
    await devTools.send('Network.enable');
    await devTools.send('Network.setBlockedURLs', { urls: ['*search-index.js'] });
    expect(await search(page, 'unique')).to.deep.equal([]);
    expect(await page.textContent('#searchResults')).to.include('did not load');

    await devTools.send('Network.setBlockedURLs', { urls: [] });
    await page.keyboard.press('Enter');
    await page.waitForURL(`${SITE}reference/methods/unique.html`);
  });
});
