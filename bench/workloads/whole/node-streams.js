import { on, once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import * as data from './data.js';
import { asyncChain } from './chains.js';

const readLines = () =>
  createInterface({ input: createReadStream(data.textFile), crlfDelay: Infinity });

export default {
  ...asyncChain(Readable.from),
  mapConcurrent: () =>
    Readable.from(data.asyncNumbers(10_000))
      .map(async (n) => n * 2, { concurrency: 8 })
      .reduce((sum, n) => sum + n, 0),
  async events() {
    let sum = 0;
    for await (const [n] of on(data.numberEvents(), 'item', { close: ['end'] })) sum += n;
    return sum;
  },
  async gunzip() {
    let length = 0;
    const write = (chunk, _encoding, done) => {
      length += chunk.length;
      done();
    };
    await pipeline(data.gzippedChunks(), createGunzip(), new Writable({ write }));
    return length;
  },
  async 'lines, for await'() {
    let length = 0;
    for await (const line of readLines()) length += line.length;
    return length;
  },
  async 'lines, callback'() {
    let length = 0;
    await once(
      readLines().on('line', (line) => (length += line.length)),
      'close',
    );
    return length;
  },
};
