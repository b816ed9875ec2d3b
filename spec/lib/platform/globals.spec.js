import { expect } from 'chai';
import { aiter, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { silent, trackedAsync } from '../../support/sources.js';
import { errorOf, ticks, withClock } from '../../support/time.js';

/** Runs `test` with one property hidden. */
async function without(owner, name, test) {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  Object.defineProperty(owner, name, { value: undefined, configurable: true });
  try {
    return await test();
  } finally {
    if (descriptor) Object.defineProperty(owner, name, descriptor);
    else delete owner[name];
  }
}

describe('On a host that lacks', () => {
  it(
    'DOMException, timeout still fails with a TimeoutError',
    withClock((clock) =>
      without(globalThis, 'DOMException', async () => {
        const failed = errorOf(aiter(silent()).timeout(10).next());
        await clock.tickAsync(10);
        expect(await failed)
          .to.be.instanceOf(Error)
          .and.include({ name: 'TimeoutError' });
      }),
    ),
  );

  it('ReadableStream, toReadableStream names it and closes the source', async () => {
    for (const convert of [(source) => aiter(source).toReadableStream(), fn.toReadableStream()]) {
      const source = trackedAsync([1]);
      const error = await without(globalThis, 'ReadableStream', () =>
        errorOf(() => convert(source)),
      );
      await ticks();
      expect([error.message, source.closes]).to.deep.equal([
        'toReadableStream: this host has no global ReadableStream',
        1,
      ]);
    }
  });

  it('Web Crypto, randomBytes names it', async () => {
    const error = await without(globalThis, 'crypto', () =>
      errorOf(() => iter.randomBytes().next()),
    );
    expect(error.message).to.equal('randomBytes: this host has no global crypto');
  });

  it('Array.prototype.at, flat and concat work', async () => {
    const read = () =>
      iter([[1, [2]]])
        .flat()
        .concat([3])
        .toArray();
    expect(await without(Array.prototype, 'at', read)).to.deep.equal([1, 2, 3]);
  });
});
