/** Archives with a file for each of the given texts. */
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import tarStream from 'tar-stream';
import yazl from 'yazl';
import { ignore } from './peers.js';

export function tempFolder(cell) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'hiterator-'));
  cell.defer(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

export function tarPackOf(texts) {
  const pack = tarStream.pack();
  for (const [at, text] of texts.entries())
    pack.entry({ name: `${at}.txt`, mtime: new Date(0) }, text).on('error', ignore);
  pack.finalize();
  return pack;
}

export const tarOf = (texts) => buffer(tarPackOf(texts));

export function zipOf(texts, options) {
  const zip = new yazl.ZipFile();
  texts.forEach((text, at) => zip.addBuffer(Buffer.from(text), `${at}.txt`, options));
  zip.end();
  return buffer(zip.outputStream);
}
