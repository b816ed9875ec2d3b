import { mkdirSync, writeFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { globStream } from 'glob';
import { aiter, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { toExtra } from 'hiterator/to-extra';
import { Minipass } from 'minipass';
import ssri from 'ssri';
import { scratchFolder } from '../../../support/process.js';
import { BOOM, upTo } from '../../../support/sources.js';
import { errorOf } from '../../../support/time.js';

describe("glob's stream", () => {
  const path = scratchFolder();
  const names = upTo(251).map((n) => `${n % 10}/${n}.txt`);
  const found = () => globStream('**/*.txt', { cwd: path(), posix: true });
  before(() => {
    for (const n of upTo(10)) mkdirSync(path(`${n}`));
    for (const name of names) writeFileSync(path(name), '');
  });

  const later = (name) => nextTurn(name);
  for (const [title, read] of Object.entries({
    buffered: () => aiter(found()).map(later).buffered(8).toArray(),
    'hiterator/fn': () => fn.pipe(found(), fn.map(later), fn.toArray()),
    '[toExtra]()': () => found()[toExtra]().toArray(),
    flatMap: () => aiter([0]).flatMap(found).toArray(),
  })) {
    it(`gives each path once through ${title}`, async () => {
      expect((await read()).sort()).to.deep.equal(names.toSorted());
    });
  }

  it('is refused as another input of a sync chain, which cannot wait for it', () => {
    expect(() => fn.pipe([], fn.concat(found()), fn.toArray())).to.throw(TypeError, 'use aiter');
  });
});

describe("ssri's stream", () => {
  const checking = () => ssri.integrityStream({ integrity: ssri.fromData('data') });

  it('fails on other data, as a source and in through', async () => {
    for (const reading of [
      () => aiter(checking().end('other data')).toArray(),
      () => aiter(checking().end('other data')).first(),
      () => aiter(['other ', 'data']).through(checking()).toArray(),
    ]) {
      expect(await errorOf(reading)).to.have.property('code', 'EINTEGRITY');
    }
  });

  it('passes the right data', async () => {
    expect(await aiter(['da', 'ta']).through(checking()).join('')).to.equal('data');
  });
});

describe('A minipass', () => {
  const holding = (...items) => {
    const stream = new Minipass({ objectMode: true });
    for (const item of items) stream.write(item);
    return stream;
  };

  it('is read by iter and its statics as far as it has come, and left open', () => {
    const streams = [holding(1), holding(1), holding(1)];
    expect([
      ...iter(streams[0]),
      ...iter.concat(streams[1]),
      ...iter.zip([streams[2]]),
    ]).to.deep.equal([1, 1, [1]]);
    expect(streams.some(({ destroyed }) => destroyed)).to.equal(false);
  });

  it('that has been ended is another input of a sync chain', () => {
    expect(iter([0]).concat(holding(1, 2).end()).toArray()).to.deep.equal([0, 1, 2]);
    expect(iter([0]).concat(holding(1, 2).end()).take(2).toArray()).to.deep.equal([0, 1]);
  });

  it('with the option async loses nothing of a burst', async () => {
    const stream = new Minipass({ objectMode: true, async: true });
    const reading = aiter(stream).toArray();
    await nextTurn();
    for (const n of [1, 2, 3]) stream.write(n);
    stream.end(4);
    expect(await reading).to.deep.equal([1, 2, 3, 4]);
  });

  it('loses nothing to a data listener', async () => {
    const stream = holding().on('data', String);
    const chain = aiter(stream);
    stream.write(1);
    stream.end(2);
    expect(await chain.toArray()).to.deep.equal([1, 2]);
  });

  it('reports an error between two pulls, though it ends', async () => {
    const stream = holding(1);
    const chain = aiter(stream);
    await chain.next();
    stream.emit('error', BOOM);
    stream.end();
    expect(await errorOf(chain.next())).to.equal(BOOM);
  });

  it("is read by a subclass's own iterator", async () => {
    class Doubling extends Minipass {
      async *[Symbol.asyncIterator]() {
        for await (const n of super[Symbol.asyncIterator]()) yield n * 2;
      }
    }
    expect(await aiter(new Doubling({ objectMode: true }).end(2)).toArray()).to.deep.equal([4]);
  });
});

describe('A minipass that writes when it is resumed', () => {
  for (const resumer of ['the chain', 'somebody else'])
    it(`by ${resumer} loses nothing`, async () => {
      const stream = new Minipass({ encoding: 'utf8' });
      stream.once('resume', () => stream.write('a'));
      const chain = aiter(stream);
      if (resumer !== 'the chain') stream.resume();
      const text = chain.join('');
      await nextTurn();
      stream.end('b');
      expect(await text).to.equal('ab');
    });
});
