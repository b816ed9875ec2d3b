import { expect } from 'chai';
import { aiter } from 'hiterator';
import { BOOM, boom, drain } from '../../../support/sources.js';
import { errorOf } from '../../../support/time.js';

describe('An array that an async mapper gives', () => {
  for (const name of ['flatMap', 'flatMapConcurrent', 'switchMap']) {
    it(`is read by ${name} as for await would, up to a rejection or an item that throws`, async () => {
      for (const last of [{ value: Promise.reject(BOOM) }, { get: boom }].map(
        (descriptor) => (descriptor.value?.catch(String), descriptor),
      )) {
        const items = [1, Promise.resolve(2), { then: (resolve) => resolve(3) }, undefined];
        const chain = aiter([0])[name](() => items, { concurrency: 1 });
        expect(await drain(chain, 1)).to.deep.equal([1]);
        Object.defineProperty(items, 4, last);
        expect([await drain(chain, 3), await errorOf(chain.next())]).to.deep.equal([
          [2, 3, undefined],
          BOOM,
        ]);
      }
    });
  }
});
