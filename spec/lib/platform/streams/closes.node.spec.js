import { once } from 'node:events';
import node from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { aiter } from 'hiterator';
import legacy from 'readable-stream';
import streamx from 'streamx';
import { BOOM } from '../../../support/sources.js';
import { errorOf, outcomeOf, withClock } from '../../../support/time.js';

const PREMATURE = { code: 'ERR_STREAM_PREMATURE_CLOSE' };

for (const [name, { Duplex, Writable }] of Object.entries({
  Node: node,
  'readable-stream 3': legacy,
})) {
  describe(`A stream of ${name} that closes before its finish is heard`, () => {
    const destroyedInFinal = (written, error) =>
      new Writable({
        write: (chunk, _encoding, done) => done(void written.push(String(chunk))),
        final(done) {
          this.destroy(error);
          setImmediate(done);
        },
      });

    it('has succeeded if it has written everything', async () => {
      const written = [];
      await aiter(['a', 'b']).writeTo(destroyedInFinal(written));
      expect(written).to.deep.equal(['a', 'b']);
    });

    it('has failed if it has an error', async () => {
      expect(await errorOf(() => aiter(['a']).writeTo(destroyedInFinal([], BOOM)))).to.equal(BOOM);
    });

    it('has failed if it still holds an item', async () => {
      const stream = new Writable({ write: () => void setImmediate(() => stream.destroy()) });
      expect(await errorOf(() => aiter(['a']).writeTo(stream))).to.include(PREMATURE);
    });

    it('has failed if somebody ended it before the last item', async () => {
      const stream = destroyedInFinal([]);
      const items = aiter(['a', 'b']).map(async (item) => {
        if (item === 'b') await once(stream.end(), 'close');
        return item;
      });
      expect(await errorOf(() => items.writeTo(stream))).to.include(PREMATURE);
    });

    it('gives all that it holds if it emits end and close by hand', async () => {
      const stream = new Duplex({
        objectMode: true,
        read() {},
        write: (item, _encoding, done) => done(void stream.push(item)),
      });
      stream.on('finish', () => ['end', 'close'].forEach((event) => stream.emit(event)));
      const output = aiter([1, 2, 3]).through(stream);
      expect(await output.map((item) => nextTurn(item)).toArray()).to.deep.equal([1, 2, 3]);
    });
  });
}

describe('A stream whose destroy never calls back', () => {
  function stuck() {
    const stream = new node.Readable({
      objectMode: true,
      highWaterMark: 1,
      read() {},
      destroy() {},
    });
    for (const item of [1, 2, 3]) stream.push(item);
    return stream;
  }
  const afterBriefWait = async (clock, action) => {
    const [outcome] = await Promise.all([outcomeOf(action), clock.tickAsync(250)]);
    return outcome;
  };

  it(
    'holds up an early exit for 250 ms at most',
    withClock(async (clock) => {
      expect(await afterBriefWait(clock, () => aiter(stuck()).first())).to.deep.equal({ value: 1 });
    }),
  );

  for (const [given, expected] of [
    [undefined, PREMATURE],
    [BOOM, { message: BOOM.message }],
  ])
    it(
      `fails the chain after 250 ms if somebody destroys it with ${given}`,
      withClock(async (clock) => {
        const stream = stuck();
        const read = () => aiter(stream).forEach(() => void stream.destroy(given));
        expect((await afterBriefWait(clock, read)).error).to.include(expected);
      }),
    );
});

describe('A stream that sets destroyed by hand once it has read everything', () => {
  it('gives what it holds, and ends without a close', async () => {
    const stream = new node.Readable({ objectMode: true, read() {} });
    stream.destroy = () => {};
    for (const item of [1, 2, 3]) stream.push(item);
    stream.destroyed = true;
    stream.push(null);
    expect(await aiter(stream).toArray()).to.deep.equal([1, 2, 3]);
  });
});

describe("A transform that ends its own output in somebody's pipeline", () => {
  function firstOnly({ Transform }, options) {
    const stream = new Transform({
      ...options,
      objectMode: true,
      transform(item, ...rest) {
        stream.push(item === 1 ? item : null);
        rest.at(-1)();
      },
    });
    return stream;
  }

  for (const [name, library] of Object.entries({
    Node: node,
    'readable-stream 3': legacy,
    streamx,
  }))
    it(`of ${name} is destroyed at its end, which closes the source`, async () => {
      const source = new node.PassThrough({ objectMode: true });
      const stream = firstOnly(library);
      const piped = new Promise((done) => node.pipeline(source, stream, done));
      for (const item of [1, 2]) source.write(item);
      expect(await aiter(stream).toArray()).to.deep.equal([1]);
      expect(stream.destroyed).to.equal(true);
      await piped;
      expect(source.destroyed).to.equal(true);
    });

  it('is left to its owner with autoDestroy: false', async () => {
    const stream = firstOnly(node, { autoDestroy: false });
    for (const item of [1, 2]) stream.write(item);
    expect(await aiter(stream).toArray()).to.deep.equal([1]);
    expect(stream.destroyed).to.equal(false);
  });
});

describe('A stream that ends because it was destroyed', () => {
  it('is a premature close', async () => {
    const stream = new node.Readable({
      objectMode: true,
      read() {},
      destroy: (error, done) => void setImmediate(() => (stream.push(null), done(error))),
    });
    stream.push(1);
    expect(await errorOf(() => aiter(stream).forEach(() => void stream.destroy()))).to.include(
      PREMATURE,
    );
  });
});

describe('After writeTo has succeeded, a later error', () => {
  it('of a destination that is over is heard', async () => {
    const stream = new node.Writable({ write: (_chunk, _encoding, done) => done() });
    await aiter(['a']).writeTo(stream);
    expect(stream.listenerCount('error')).to.equal(1);
  });

  it('of one that is still readable is left to its reader', async () => {
    const stream = new node.PassThrough();
    await aiter(['a']).writeTo(stream);
    expect(stream.listenerCount('error')).to.equal(0);
  });
});

describe('A destination that is destroyed after its end, during its last write,', () => {
  it('is a premature close', async () => {
    const stream = new node.Writable({
      write: (_chunk, _encoding, done) => void setImmediate(() => (stream.destroy(), done())),
    });
    expect(await errorOf(() => aiter(['a']).writeTo(stream))).to.include(PREMATURE);
  });
});
