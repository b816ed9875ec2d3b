import { existsSync, readFileSync } from 'node:fs';
import GithubSlugger from 'github-slugger';
import MarkdownIt from 'markdown-it';

const tokensIn = (url) => new MarkdownIt().parse(readFileSync(url, 'utf8'), {});

/** The URLs of the files that the Markdown file at `url` links to or shows. */
export const linksIn = (url) =>
  tokensIn(url)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .map((target) => new URL(target, url))
    .filter(({ protocol }) => protocol === 'file:');

function anchorsIn(url) {
  const slugger = new GithubSlugger();
  return tokensIn(url)
    .filter((_token, at, tokens) => tokens[at - 1]?.type === 'heading_open')
    .map(({ children }) => `#${slugger.slug(children.map(({ content }) => content).join(''))}`);
}

export const isDead = (url) =>
  !existsSync(url) || (url.hash !== '' && !anchorsIn(url).includes(decodeURIComponent(url.hash)));
