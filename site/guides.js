import { readFileSync } from 'node:fs';
import { manualFiles } from '../build/manual.js';
import { urlOfMarkdown } from './urls.js';

export const guides = manualFiles().map((file) => {
  const markdown = readFileSync(file, 'utf8');
  const title = markdown.match(/^# (.*)/m)[1].replaceAll('`', '');
  return { file, url: urlOfMarkdown(file), title, markdown };
});
