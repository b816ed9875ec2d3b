import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { chromium, firefox } from 'playwright-core';
import { ROOT } from '../support/process.js';
import { CHROMIUM_ARGUMENTS, FIREFOX_PREFERENCES } from '../support/browser-settings.js';
import { findChromium, findFirefox } from '../support/programs.js';

export const SITE = pathToFileURL(join(ROOT, 'site/dist/')).href;

export const BROWSERS = {
  Chromium: () => chromium.launch({ executablePath: findChromium(), args: CHROMIUM_ARGUMENTS }),
  // This channel drives a stock Firefox. From 1.65, Playwright needs a newer one than ESR 153.
  Firefox: () =>
    firefox.launch({
      channel: 'moz-firefox',
      executablePath: findFirefox(),
      firefoxUserPrefs: FIREFOX_PREFERENCES,
    }),
};

export const PHONE = { viewport: { width: 390, height: 800 } };

/** Opens a browser for the enclosing `describe`. A test fails if a page throws or asks for anything outside the site. */
export function inBrowser(name = 'Chromium') {
  let browser;
  let faults = [];
  before(async () => {
    browser = await BROWSERS[name]();
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    const found = faults;
    faults = [];
    expect(found).to.deep.equal([]);
  });
  after(() => browser.close());

  return async function open(path, { allowedError, ...options } = {}) {
    const page = await browser.newPage(options);
    page.on('pageerror', ({ message }) => {
      if (!allowedError?.test(message)) faults.push(message);
    });
    page.on('request', (request) => {
      if (!request.url().startsWith(SITE) && !/^(blob|data):/.test(request.url()))
        faults.push(request.url());
    });
    await page.goto(SITE + path);
    return page;
  };
}

export const PAGES = readdirSync(new URL(SITE), { recursive: true }).filter((file) =>
  file.endsWith('.html'),
);

/** What each built page holds, as the browser parses it. */
export function readPages(page) {
  const files = PAGES.map((file) => [SITE + file, readFileSync(new URL(file, SITE), 'utf8')]);
  const parse = (json) =>
    JSON.stringify(
      JSON.parse(json).map(([url, html]) => {
        const parsed = new DOMParser().parseFromString(html, 'text/html');
        const all = (selector, read) => [...parsed.querySelectorAll(selector)].map(read);
        const target = (node) =>
          new URL(node.getAttribute('href') ?? node.getAttribute('src'), url).href;
        const text = (node) => node.textContent;
        return {
          url,
          ids: all('[id]', ({ id }) => id),
          links: all('a[href]:not(.run)', target),
          assets: all('[src], link[href]', target),
          runs: all('a.run', target),
          notRun: all('.code:not(.signature, :has(.run)) pre', text),
          headings: all('main h2', text),
          signatures: all('.signature', text),
        };
      }),
    );
  // As JSON, which crosses to the page many times as fast as Playwright's own encoding.
  return page.evaluate(parse, JSON.stringify(files)).then(JSON.parse);
}
