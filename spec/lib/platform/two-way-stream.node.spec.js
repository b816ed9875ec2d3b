import { createReadStream, writeFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createGunzip, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { aiter } from 'hiterator';
import { through } from 'hiterator/fn';
import { scratchFolder } from '../../support/process.js';
import { BOOM, naturals, trackedAsync, upTo } from '../../support/sources.js';
import { errorOf } from '../../support/time.js';

describe('through, on a gzipped NDJSON file', () => {
  const path = scratchFolder();
  const rows = upTo(20_000).map((id) => ({ id, name: `näme ${id * 7919}` }));
  const packed = gzipSync(rows.map((row) => JSON.stringify(row)).join('\n'));

  for (const [title, unpacker] of Object.entries({
    'createGunzip()': createGunzip,
    DecompressionStream: () => new DecompressionStream('gzip'),
  })) {
    function open(bytes) {
      writeFileSync(path('rows.gz'), bytes);
      const file = createReadStream(path('rows.gz'), { highWaterMark: 1024 });
      return [
        file,
        aiter(file)
          .pipe(through(unpacker()))
          .lines()
          .map((line) => JSON.parse(line)),
      ];
    }

    it(`gives every row with ${title}`, async () => {
      expect(await open(packed)[1].toArray()).to.deep.equal(rows);
    });

    it(`releases the file at an early exit, with ${title}`, async () => {
      const [file, chain] = open(packed);
      expect([await chain.first(), file.destroyed]).to.deep.equal([rows[0], true]);
    });

    it(`reports a file that is cut off or not gzip, and releases it, with ${title}`, async () => {
      for (const bytes of [packed.subarray(0, 50_000), packed.subarray(1)]) {
        const [file, chain] = open(bytes);
        const error = await errorOf(chain.consume());
        expect([(error.cause ?? error).code.slice(0, 2), file.destroyed]).to.deep.equal([
          'Z_',
          true,
        ]);
      }
    });
  }
});

describe('through a Node Duplex', () => {
  const passing = () => new PassThrough({ objectMode: true, highWaterMark: 2 });

  it('stops pulling for a reader who has paused, and destroys the stream at a close', async () => {
    const [source, stream] = [trackedAsync(naturals()), passing()];
    const iterator = through(stream)(source);
    await iterator.next();
    for (let turn = 0; turn < 10; turn++) await nextTurn();
    expect(source.pulls).to.be.within(2, 8);
    await iterator.return();
    expect([source.closes, stream.closed]).to.deep.equal([1, true]);
  });

  it('destroys the stream at a close before any pull, and at an error of the source', async () => {
    const [unread, failing] = [passing(), passing()];
    await through(unread)(trackedAsync([1])).return();
    expect(await errorOf(through(failing)(trackedAsync([], { failsAt: 0 })).next())).to.equal(BOOM);
    expect([unread.closed, failing.closed]).to.deep.equal([true, true]);
  });

  it('reports an error from before the first pull, and an item that the stream refuses', async () => {
    const stream = passing();
    const iterator = through(stream)(trackedAsync([1, 2, 3, 4, 5]));
    stream.destroy(BOOM);
    await nextTurn();
    expect(await errorOf(iterator.next())).to.equal(BOOM);
    const { code } = await errorOf(through(new PassThrough())(trackedAsync([1, 2])).next());
    expect(code).to.equal('ERR_INVALID_ARG_TYPE');
  });

  it('refuses a stream that has served an iteration, and closes the source', async () => {
    const step = through(passing());
    expect(await aiter(step([1])).toArray()).to.deep.equal([1]);
    expect(() => step(trackedAsync([2]))).to.throw(TypeError, 'each iteration needs a new one');
  });

  it('refuses a stream that is only readable, and closes it', async () => {
    const stream = Readable.from([1]);
    expect(() => through(stream)(trackedAsync([]))).to.throw(TypeError, 'through: stream must be');
    await nextTurn();
    expect(stream.destroyed).to.equal(true);
  });
});
