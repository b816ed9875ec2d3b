import { expect } from 'chai';
import { inBrowser, PAGES, PHONE, SITE } from './browser.js';

/** In the page: what is wider than the screen, or than the box that holds it. */
function findOverflow() {
  const { scrollWidth, clientWidth } = document.documentElement;
  if (scrollWidth > clientWidth) return [`the page is ${scrollWidth} px wide`];
  return (
    [...document.querySelectorAll('main *')]
      .filter((node) => node.scrollWidth > node.clientWidth + 1 && node.checkVisibility())
      .filter((node) => getComputedStyle(node).overflowX !== 'visible')
      // A diagram in text cannot wrap, and so it scrolls.
      .filter((node) => !node.closest('.code.text'))
      .map((node) => node.textContent.slice(0, 60))
  );
}

async function overflowsOf(page, paths) {
  const overflows = {};
  for (const path of paths) {
    await page.goto(SITE + path);
    const found = await page.evaluate(findOverflow);
    if (found.length > 0) overflows[path] = found;
  }
  return overflows;
}

describe('The guides on a wider screen', () => {
  const open = inBrowser();
  const guides = PAGES.filter((path) => path.startsWith('docs/'));

  // Each is the narrowest width of one layout.
  for (const width of [640, 896, 1120]) {
    it(`do not overflow at ${width} px`, async () => {
      const page = await open('index.html', { viewport: { width, height: 800 } });
      expect(guides).to.have.length.above(20);
      expect(await overflowsOf(page, guides)).to.deep.equal({});
    });
  }
});

describe('The site on a phone', () => {
  const open = inBrowser();

  it('has no page that overflows, and cuts nothing off', async () => {
    const page = await open('index.html', PHONE);
    expect(PAGES).to.have.length.above(100);
    expect(await overflowsOf(page, PAGES)).to.deep.equal({});
  });

  it('fits a narrower one too', async () => {
    const page = await open('index.html', { viewport: { width: 360, height: 700 } });
    const paths = [
      'playground.html',
      'docs/api.html',
      'reference/methods/mapConcurrent.html',
      'index.html',
    ];
    expect(await overflowsOf(page, paths)).to.deep.equal({});
  });

  it('shows the name of each timeline', async () => {
    const page = await open('docs/async.html', PHONE);
    const boxes = await page.$$eval('.timelines tbody th', (names) =>
      names.map((name) => name.getBoundingClientRect().toJSON()),
    );
    expect(boxes).to.have.length.above(10);
    for (const { left, right, width } of boxes) {
      expect(width).to.be.above(0);
      expect(left).to.be.at.least(0);
      expect(right).to.be.at.most(PHONE.viewport.width);
    }
  });

  it('has a menu that leads to the guides', async () => {
    const page = await open('index.html', PHONE);
    await page.click('#menuButton');
    await page.click('#sideBar a[href$="async.html"]');
    await page.waitForURL(`${SITE}docs/async.html`);
  });
});
