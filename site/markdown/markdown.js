// Markdown as GitHub shows it, with links into the reference and the playground. `env` is the page's data.
import { posix } from 'node:path';
import GithubSlugger from 'github-slugger';
import MarkdownIt from 'markdown-it';
import anchor from 'markdown-it-anchor';
import { hashOf } from '../playground/address.js';
import { entries, types } from '../reference/api.js';
import { relativeUrl, urlOfMarkdown } from '../urls.js';
import { API_FILE, apiNames } from './api-rows.js';
import { highlight } from './highlight.js';
import { migrationRows } from './migration-rows.js';
import { runnable, withSetup } from './runnable.js';
import { tableRows } from './tables.js';
import { timelines } from './timelines.js';

/** A table with a longer cell than this is one of prose, whose columns do not fit a phone. */
const LONGEST_SHORT_CELL = 60;
const SCRIPTS = ['ts', 'js'];
/** The result that such a row states holds on a fake clock, and a real one may give another. */
const TELLS_TIME = /\b(Date\.now|setTimeout|setInterval|interval|AbortSignal\.timeout)\b/;

export const markdown = new MarkdownIt({ html: true }).use(anchor, {
  slugifyWithState: (title, state) => (state.slugger ??= new GithubSlugger()).slug(title),
  permalink: anchor.permalink.linkInsideHeader({
    symbol: '',
    class: 'anchor',
    space: false,
    ariaHidden: true,
    renderAttrs: () => ({ tabindex: -1 }),
  }),
});

/** The tokens of `text`, without what the rules below add for a page. */
export const tokensOf = (text) => new MarkdownIt({ html: true }).parse(text, {});

function runLink(code, url) {
  const module = runnable(code);
  if (!module) return '';
  const href = markdown.utils.escapeHtml(relativeUrl(url, 'playground.html') + hashOf(module));
  return `<a class="run" href="${href}" title="Edit and run this in the playground">Run</a>`;
}

const html = (state, content) => Object.assign(new state.Token('html_inline', '', 0), { content });

markdown.core.ruler.push('links to pages', ({ tokens, env }) => {
  for (const link of tokens.flatMap(({ children }) => children ?? [])) {
    const [, file, hash = ''] = link.attrGet('href')?.match(/^([^:#]+\.md)(#.*)?$/) ?? [];
    if (!file) continue;
    const target = urlOfMarkdown(posix.join(posix.dirname(env.url), file));
    link.attrSet('href', relativeUrl(env.url, target) + hash);
  }
});

markdown.core.ruler.push('links to the reference', (state) => {
  if (state.env.file !== API_FILE) return;
  for (const { cell, span, entry } of apiNames(state.tokens)) {
    const at = cell.children.indexOf(span);
    if (cell.children.slice(0, at).findLast(({ tag }) => tag === 'a')?.nesting === 1) continue;
    const open = html(state, `<a href="${relativeUrl(state.env.url, entry.url)}">`);
    cell.children.splice(at, 1, open, span, html(state, '</a>'));
  }
});

markdown.core.ruler.push('migration rows', (state) => {
  const setup = state.tokens
    .filter(({ type, info }) => type === 'fence' && SCRIPTS.includes(info))
    .map(({ content }) => content)
    .join('');
  for (const { token, cells, id, example } of migrationRows(state.tokens)) {
    token.attrSet('id', id);
    token.attrSet('class', 'migration');
    const code = withSetup(example, setup);
    if (!TELLS_TIME.test(code))
      cells[1].children.push(html(state, ` ${runLink(code, state.env.url)}`));
  }
});

markdown.core.ruler.push('tables of prose', ({ tokens }) => {
  const rows = tableRows(tokens);
  const isLong = ({ content }) => content.length > LONGEST_SHORT_CELL;
  const long = new Set(rows.filter(({ cells }) => cells.some(isLong)).map(({ table }) => table));
  for (const table of long) table.attrSet('class', 'prose');
  for (const { cells, header } of rows.filter(({ table }) => long.has(table))) {
    for (const [at, cell] of cells.entries())
      tokens[tokens.indexOf(cell) - 1].attrSet('data-label', header[at].replaceAll('`', ''));
  }
});

const linkable = [...types, ...entries.filter(({ kind }) => kind === 'class')];

Object.assign(markdown.renderer.rules, {
  fence(tokens, at, _options, { url }) {
    const [info, code] = [tokens[at].info.trim(), tokens[at].content.trimEnd()];
    if (info === 'timeline') return timelines(code);
    if (info === 'signature') {
      const linkOf = (word) => {
        const target = linkable.find(({ name }) => name === word);
        return target && relativeUrl(url, target.url);
      };
      return `<div class="code signature">${highlight(code, 'ts', linkOf)}</div>`;
    }
    const language = info === 'example' ? 'ts' : info;
    const link = SCRIPTS.includes(language) && code.includes('// =>') ? runLink(code, url) : '';
    return `<div class="code ${language}">${highlight(code, language)}${link}</div>`;
  },
});
