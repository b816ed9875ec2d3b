import { expect } from 'chai';
import { aiter, iter } from 'hiterator';
import { drain, naturals, tracked, trackedAsync } from './sources.js';
import { errorOf } from './time.js';

/** `define` gets `iter` and `tracked`, and then their async forms. */
export function describeOnBothClasses(title, define) {
  describe(`${title} on HIterator`, () => define(iter, tracked));
  describe(`${title} on HAsyncIterator`, () => define(aiter, trackedAsync));
}

const titleOf = (use) => String(use).replace(/\s+/g, ' ');

/**
 * Edge cases, each a test on both classes.
 *   results  items, a use of them, and its result. An iterator stands for its items.
 *   errors   items, a use of them, and the class and message of its error.
 *   endless  a use of 0, 1, 2..., its first items, and how many pulls those take.
 */
export function describeCases(title, { results = [], errors = [], endless = [] }) {
  describeOnBothClasses(title, (from, track) => {
    for (const [items, use, expected] of results) {
      it(titleOf(use), async () => {
        const result = await use(from(track(items)));
        expect(result?.next ? await drain(result) : result).to.deep.equal(expected);
      });
    }

    for (const [items, use, Kind, message] of errors) {
      it(`${titleOf(use)} fails`, async () => {
        expect(await errorOf(() => use(from(track(items)))))
          .to.be.instanceOf(Kind)
          .with.property('message')
          .that.includes(message);
      });
    }

    for (const [use, expected, pulls] of endless) {
      it(`${titleOf(use)} on endless input`, async () => {
        const source = track(naturals());
        expect(await use(from(source)).take(expected.length).toArray()).to.deep.equal(expected);
        expect(source.pulls).to.equal(pulls);
      });
    }
  });
}
