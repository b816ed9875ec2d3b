// Builds the manual into site/dist/. Paths count from the repository's root, where `npm run docs` runs.
import { rmSync } from 'node:fs';
import { guides } from './guides.js';
import { markdown, tokensOf } from './markdown/markdown.js';
import { migrationRows } from './markdown/migration-rows.js';
import { navigation } from './navigation.js';
import { referencePages } from './reference/pages.js';
import { bundleScripts } from './scripts.js';
import { searchIndex } from './search-index.js';
import { relativeUrl } from './urls.js';

const OUTPUT = 'site/dist';

const rows = guides.flatMap((guide) =>
  migrationRows(tokensOf(guide.markdown)).map((row) => ({
    ...row,
    url: `${guide.url}#${row.id}`,
    library: guide.title.match(/\bfrom (.*)/i)?.[1] ?? 'other libraries',
  })),
);

export default async function (eleventy) {
  eleventy.setQuietMode(true);
  eleventy.setLibrary('md', markdown);
  eleventy.addGlobalData('navigation', navigation);
  eleventy.addFilter('from', (to, from) => relativeUrl(from, to));
  eleventy.addFilter('holds', (item, url) =>
    [item, ...item.links].some((link) => link.url === url),
  );
  eleventy.addPassthroughCopy({ 'docs/examples': 'docs/examples', LICENSE: 'LICENSE' });

  for (const { markdown: text, ...page } of [...guides, ...(await referencePages(rows))]) {
    const data = {
      ...page,
      permalink: page.url,
      layout: 'page.njk',
      tags: page.file ? ['guide'] : [],
    };
    eleventy.addTemplate(page.url.replace(/html$/, 'md'), text, data);
  }
  eleventy.addTemplate('search-index.11ty.js', {
    data: { permalink: 'assets/search-index.js', eleventyImport: { collections: ['guide'] } },
    render({ collections }) {
      const pages = collections.guide.map(({ data, content }) => ({
        url: data.url,
        title: data.title,
        html: content,
      }));
      return `globalThis.searchIndex = ${JSON.stringify(searchIndex(pages, rows))};\n`;
    },
  });

  eleventy.on('eleventy.before', () => rmSync(OUTPUT, { recursive: true, force: true }));
  eleventy.on('eleventy.after', () => bundleScripts(`${OUTPUT}/assets`));

  return {
    dir: { input: 'site/templates', includes: 'layouts', output: OUTPUT },
    markdownTemplateEngine: false,
  };
}
