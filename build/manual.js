import { readdirSync, readFileSync } from 'node:fs';

/** The README, then the pages in the order of its table, each followed by the folder of its name. */
export function manualFiles() {
  const readme = readFileSync('README.md', 'utf8');
  const rank = (file) => {
    const at = readme.lastIndexOf(`](${file.match(/^docs\/[^/.]+/)[0]}.md)`);
    return at === -1 ? readme.length : at;
  };
  const pages = readdirSync('docs', { recursive: true })
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file.replaceAll('\\', '/')}`)
    .sort();
  return ['README.md', ...pages.sort((a, b) => rank(a) - rank(b))];
}
