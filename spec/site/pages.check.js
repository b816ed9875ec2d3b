import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import * as main from 'hiterator';
import * as fn from 'hiterator/fn';
import { manualFiles } from '../../build/manual.js';
import { ROOT } from '../support/process.js';
import { inBrowser, readPages, SITE } from './browser.js';

const { aiter, HAsyncIterator, HIterator, iter } = main;

describe("The site's pages", () => {
  const open = inBrowser();
  let pages;
  const pageAt = (path) => pages.find(({ url }) => url === SITE + path);

  before(async () => {
    pages = await readPages(await open('index.html'));
  });

  it('have no dead link or anchor, and no id twice', () => {
    const ids = new Map(pages.map((page) => [page.url, page.ids]));
    function isDead(link) {
      const [file, anchor] = link.split('#');
      if (/^(https?|data):/.test(link)) return false;
      if (anchor) return !ids.get(file)?.includes(decodeURIComponent(anchor));
      return !ids.has(file) && !(file.startsWith(SITE) && existsSync(new URL(file)));
    }
    for (const { url, links, assets, runs } of pages) {
      const playgrounds = runs.map((run) => run.split('#')[0]);
      expect([...links, ...assets, ...playgrounds].filter(isDead), url).to.deep.equal([]);
      expect(
        assets.filter((asset) => asset.startsWith('http')),
        url,
      ).to.deep.equal([]);
      expect(ids.get(url), url).to.deep.equal([...new Set(ids.get(url))]);
    }
  });

  it('are each linked from another, and include each guide', () => {
    const linked = new Set(
      pages.flatMap(({ url, links }) => links.filter((link) => !link.startsWith(url))),
    );
    expect(pages.map(({ url }) => url).filter((url) => !linked.has(url))).to.deep.equal([]);
    for (const file of manualFiles().slice(1))
      expect(pageAt(file.replace(/md$/, 'html')), file).to.be.an('object');
  });

  it('show each name with a signature wherever it exists, and an example', () => {
    const methodsOf = ({ prototype }) =>
      Object.getOwnPropertyNames(prototype).filter((name) => name !== 'constructor');
    const expected = [
      ['On HIterator', ['methods'], methodsOf(HIterator)],
      ['On HAsyncIterator', ['methods'], methodsOf(HAsyncIterator)],
      ['On HIterator', ['sources'], Object.keys(iter)],
      ['On HAsyncIterator', ['sources'], Object.keys(aiter)],
      ['In hiterator', ['functions', 'classes'], Object.keys(main)],
      ['In hiterator/fn', ['functions', 'methods', 'sources'], Object.keys(fn)],
    ];
    for (const [heading, folders, names] of expected) {
      for (const name of names) {
        const page = folders
          .map((folder) => pageAt(`reference/${folder}/${name}.html`))
          .find((each) => each?.headings.includes(heading));
        expect(page?.signatures[page.headings.indexOf(heading)], `${name} ${heading}`).to.include(
          name,
        );
        expect(page.runs, `the examples of ${name}`).not.to.deep.equal([]);
      }
    }
  });

  it('keep what only guides inference out of signatures', () => {
    const internal =
      /\w(Methods|Sources)\b|\b(M|Mode|Chain|Given|\w+In|ItemOr|Curried\w*|Handed)\b|["']a?sync["']/;
    for (const { url, signatures } of pages)
      expect(signatures.join('\n'), url).not.to.match(internal);
    expect(pageAt('reference/functions/aiter.html').signatures[0]).to.include('<AsyncItemOf<S>>');
    expect(pageAt('reference/methods/map.html').signatures).to.deep.equal([
      'map<U>(mapper: (value: T, index: number) => U): HIterator<U>',
      'map<U>(mapper: (value: T, index: number) => Awaitable<U>): HAsyncIterator<U>',
      'map<T, U>(\n  mapper: (value: T, index: number) => U,\n): (source: AnySource<T>) => Iterable<U>',
    ]);
  });

  it('show the types that users write, and not the rest', () => {
    expect(pageAt('reference/types.html').headings)
      .to.include.members([
        'Step',
        'Source',
        'AsyncSource',
        'CallOptions',
        'Producer',
        'Page',
        'RateLimit',
      ])
      .and.not.include('ItemOf')
      .and.not.include('Adapter');
  });

  it('link each name in the tables of docs/api.md to the page of its kind', async () => {
    const page = await open('docs/api.html');
    const links = await page.$$eval('td:first-child code:first-child', (spans) =>
      spans.map((span) => [span.textContent.match(/^\w*/)[0], span.closest('a')?.href]),
    );
    const listed = readFileSync(join(ROOT, 'docs/api.md'), 'utf8').matchAll(/^\| `(\w+)[(`]/gm);
    const hrefsOf = (name) => links.filter(([text]) => text === name).map(([, href]) => href);
    for (const [, name] of listed)
      expect(hrefsOf(name)[0], name).to.match(new RegExp(`/${name}\\.html$`));
    expect(hrefsOf('zip')).to.deep.equal(
      ['sources', 'methods'].map((folder) => `${SITE}reference/${folder}/zip.html`),
    );
  });
});
