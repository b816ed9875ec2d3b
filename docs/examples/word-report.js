// Streams a text file and prints a report on its words.
import 'hiterator/polyfill';
import { createReadStream } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs, stripVTControlCharacters } from 'node:util';
import { createGunzip } from 'node:zlib';
import { aiter, HIterator } from 'hiterator';

import { toExtra } from 'hiterator/to-extra';

const HELP = `Usage: npm start -- [--encoding <label>] [file]

Counts the lines and words of a text file, by default the README.
A file named *.gz is unpacked, and - is standard input.

  --encoding <label>  for text that is neither UTF-8 nor marked UTF-16, such as windows-1252
  -h, --help          show this`;

// A subclass defines `next`, and gets every other method.
class Words extends HIterator {
  #pattern = /[\p{L}\p{M}]+(?:['’][\p{L}\p{M}]+)*/gu;
  #text;

  constructor(text) {
    super();
    this.#text = text;
  }

  next() {
    const match = this.#pattern.exec(this.#text);
    if (!match) this.#text = '';
    return match
      ? { done: false, value: match[0].toLowerCase().normalize() }
      : { done: true, value: undefined };
  }
}

/** Passes the chunks on. On a terminal it shows how much has been read, and clears that at the end. */
function withProgress(chunks) {
  if (!process.stderr.isTTY) return chunks;
  const show = (text) => process.stderr.write(`\r${text}\x1b[K`);
  let bytes = 0;
  const timer = setInterval(() => bytes > 0 && show(`${(bytes / 1e6).toFixed(1)} MB read`), 200);
  return chunks
    .tap((chunk) => (bytes += chunk.length))
    .finally(() => {
      clearInterval(timer);
      show('');
    });
}

function open(file) {
  // npm runs this in the package's folder; a relative path means the folder that the user is in.
  const stream =
    file === '-' ? process.stdin : createReadStream(resolve(process.env.INIT_CWD ?? '.', file));
  const chunks = withProgress(aiter(stream));
  return /\.gz$/i.test(file) ? chunks.through(createGunzip()) : chunks;
}

async function report(file, encoding) {
  const counts = new Map();
  const lineCount = await open(file)
    .lines({ encoding })
    .map((line) => stripVTControlCharacters(line))
    .tap((line) => new Words(line).forEach((word) => counts.set(word, (counts.get(word) ?? 0) + 1)))
    .count();

  // `[toExtra]()` starts a chain from any iterable.
  const commonest = counts[toExtra]().largest(10, ([, a], [, b]) => a - b);
  const words = counts.keys();
  const longest = words[toExtra]().maxBy((word) => word.length);

  // The polyfill gives the built-in iterators the standard helpers.
  const wordCount = counts.values().reduce((total, count) => total + count, 0);
  const table = commonest
    .values()
    .map(([word, count]) => `${String(count).padStart(10)}  ${word}`)
    .join('\n');

  const summary = `${lineCount} lines, ${wordCount} words, ${counts.size} different`;
  return wordCount > 0 ? `${summary}\nLongest: ${longest}\nCommonest:\n${table}` : summary;
}

let file;
try {
  const { values, positionals } = parseArgs({
    options: { encoding: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
    allowPositionals: true,
  });
  if (positionals.length > 1) throw new Error(`Give one file, not ${positionals.length}`);
  file = positionals[0] ?? fileURLToPath(new URL('../../README.md', import.meta.url));
  console.log(values.help ? HELP : await report(file, values.encoding));
} catch (error) {
  // The advice of `lines` names its own options, so it is replaced by this program's.
  const reason = error.message.split(/\n|; to read past/)[0];
  const hint = error.message.includes('encoding option')
    ? '; name its encoding, as in --encoding windows-1252'
    : '';
  console.error(`${file ? `Cannot read ${file}: ` : ''}${reason}${hint}`);
  process.exitCode = 1;
}
