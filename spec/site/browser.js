import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { ROOT } from '../support/process.js';
import { findChromium } from '../support/programs.js';

export const SITE = pathToFileURL(join(ROOT, 'site/dist/')).href;

/** Opens Chromium for the enclosing `describe`. A test fails if a page throws or asks for anything outside the site. */
export function inChromium() {
  let browser;
  let faults = [];
  before(async () => {
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: ['--disable-gpu', '--disable-quic'],
    });
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    const found = faults;
    faults = [];
    expect(found).to.deep.equal([]);
  });
  after(() => browser.close());

  return async function open(path, options) {
    const page = await browser.newPage(options);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => {
      if (!request.url().startsWith(SITE) && !/^(blob|data):/.test(request.url()))
        faults.push(request.url());
    });
    await page.goto(SITE + path);
    return page;
  };
}

/** What each built page holds, as the browser parses it. */
export function readPages(page) {
  const files = readdirSync(new URL(SITE), { recursive: true })
    .filter((file) => file.endsWith('.html'))
    .map((file) => [new URL(file, SITE).href, readFileSync(new URL(file, SITE), 'utf8')]);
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
