// What the search box looks through: our names, other libraries' names for them, and each section of a guide.
import { load } from 'cheerio';
import { entries, types } from './reference/api.js';

const plain = (text) => text.replaceAll('`', '').replace(/\s+/g, ' ').trim();

function sectionsOf({ url, title, html }) {
  const $ = load(html);
  $('.run, .timelines').remove();
  $('td, th').append(' ');
  return $('h1, h2, h3')
    .toArray()
    .map((heading) => ({
      url: heading.name === 'h1' ? url : `${url}#${heading.attribs.id}`,
      title: $(heading).text(),
      label: heading.name === 'h1' ? 'guide' : title,
      text: plain($(heading).nextUntil('h1, h2, h3').text()),
    }));
}

export function searchIndex(renderedGuides, rows) {
  const theirs = rows.flatMap(({ names, library, url, example }) =>
    names.map(({ name, entry }) => ({ name, library, example, row: url, ours: entry?.url })),
  );
  const aliasesOf = (url) =>
    new Set(theirs.filter(({ ours }) => ours === url).map(({ name }) => name));
  const names = [
    ...entries.map(({ name, url, kind, faces }) => ({ name, url, kind, text: faces[0].text })),
    ...types.map((type) => ({ ...type, kind: 'type' })),
  ].map(({ name, url, kind, text }) => ({
    url,
    title: name,
    label: kind,
    summary: plain(text).split('. ')[0],
    text: plain(text),
    aliases: [...aliasesOf(url)].join(' '),
    isName: true,
  }));
  return { documents: [...names, ...renderedGuides.flatMap(sectionsOf)], theirs };
}
