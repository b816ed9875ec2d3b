// Every link is relative and names a file, so that the site works from file:// and under any path.
import { posix } from 'node:path';

export const urlOfMarkdown = (file) =>
  file === 'README.md' ? 'index.html' : file.replace(/\.md$/, '.html');

/** Both are counted from the site's root. */
export const relativeUrl = (from, to) => posix.relative(posix.dirname(`/${from}`), `/${to}`);
