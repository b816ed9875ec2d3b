import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { aiter, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { toExtra } from 'hiterator/to-extra';
import version2 from 'readable-stream-2';
import { BOOM } from '../../../support/sources.js';
import { errorOf } from '../../../support/time.js';

const PREMATURE = { code: 'ERR_STREAM_PREMATURE_CLOSE' };

function streamOf(...items) {
  const stream = new version2.PassThrough({ objectMode: true });
  for (const item of items) stream.write(item);
  stream.end();
  return stream;
}

const atSecond = (action) =>
  new version2.Transform({
    objectMode: true,
    transform(item, _encoding, done) {
      if (item === 2) action(this);
      else done(null, item);
    },
  });

describe('A stream of readable-stream 2', () => {
  for (const [title, read] of Object.entries({
    aiter: (stream) => aiter(stream).toArray(),
    'hiterator/fn': (stream) => fn.pipe(stream, fn.toArray()),
    '[toExtra]()': (stream) => stream[toExtra]().toArray(),
    concat: (stream) => aiter([]).concat(stream).toArray(),
    flatMap: (stream) =>
      aiter([0])
        .flatMap(() => stream)
        .toArray(),
    flat: (stream) => aiter([stream]).flat().toArray(),
  })) {
    it(`is read by ${title}`, async () => expect(await read(streamOf(1, 2))).to.deep.equal([1, 2]));
  }

  it('is named as async by iter', () => expect(() => iter(streamOf(1))).to.throw('use aiter'));

  it('is read by a next method that its subclass has', async () => {
    const values = ['own'].values();
    const stream = Object.assign(streamOf(1), { next: () => values.next() });
    expect(await aiter(stream).toArray()).to.deep.equal(['own']);
  });

  for (const [title, use] of Object.entries({
    through: (items, stream) => items.through(stream).toArray(),
    writeTo: (items, stream) => items.writeTo(stream.resume()),
    'writeTo with end: false': (items, stream) => items.writeTo(stream.resume(), { end: false }),
  })) {
    const failureOf = (action) =>
      errorOf(() =>
        use(
          aiter([1, 2, 3]).map((item) => nextTurn(item)),
          atSecond(action),
        ),
      );

    it(`gives ${title} the error that it destroys itself with`, async () => {
      expect(await failureOf((stream) => stream.destroy(BOOM))).to.equal(BOOM);
    });

    it(`gives ${title} a premature close if it destroys itself with no error`, async () => {
      expect(await failureOf((stream) => stream.destroy())).to.include(PREMATURE);
    });
  }

  it('may end its output and then destroy itself', async () => {
    const stream = atSecond((stream) => {
      stream.push(null);
      stream.destroy();
    });
    const items = aiter([1, 2, 3]).map((item) => nextTurn(item));
    expect(await items.through(stream).toArray()).to.deep.equal([1]);
  });
});
