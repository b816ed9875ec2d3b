import { on } from 'node:events';
import node from 'node:stream';
import { expect } from 'chai';
import { aiter } from 'hiterator';
import streamx from 'streamx';
import { BOOM } from '../../../support/sources.js';
import { errorOf } from '../../../support/time.js';

for (const [name, { Writable }] of Object.entries({ Node: node, streamx })) {
  describe(`through, with a writable of ${name} that is read by its own iterator,`, () => {
    class Doubler extends Writable {
      constructor() {
        super({ objectMode: true });
      }

      _write(item, ...rest) {
        this.emit('entry', item * 2);
        rest.at(-1)(item < 0 ? BOOM : null);
      }

      [Symbol.asyncIterator]() {
        return on(this, 'entry', { close: ['finish'] });
      }
    }

    it('gives what the iterator gives', async () => {
      expect(await aiter([1, 2]).through(new Doubler()).flat().toArray()).to.deep.equal([2, 4]);
    });

    it('destroys it at an early exit', async () => {
      const stream = new Doubler();
      expect(await aiter([1, 2]).through(stream).first()).to.deep.equal([2]);
      expect(stream.destroyed).to.equal(true);
    });

    it('fails with its error', async () => {
      expect(await errorOf(() => aiter([-1]).through(new Doubler()).toArray())).to.equal(BOOM);
    });
  });
}

describe('A transform with an iterator of its own', () => {
  it('is left as that iterator leaves it at the end', async () => {
    const stream = new node.PassThrough();
    stream[Symbol.asyncIterator] = () => aiter([1, 2]);
    expect(await aiter(stream).toArray()).to.deep.equal([1, 2]);
    expect(stream.destroyed).to.equal(false);
  });
});
