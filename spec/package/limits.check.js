import { expect } from 'chai';
import { inNewProcess } from '../support/process.js';

// These take seconds and gigabytes each, which is why `npm test` leaves them out.
describe("Past the engine's limits", () => {
  const USES = {
    'an array': (it) => it.toArray(),
    'a chunk': (it) => it.chunks(2 ** 31).next(),
    'a queue': (it) => it.take(-(2 ** 31)).next(),
    'a Set': (it) => it.toSet(),
    'a Map': (it) => it.tally(),
    'an object': (it) => it.map((n) => [`key ${n}`, n]).toObject(),
    'a string': (it) => it.map(() => 'x'.repeat(100_000)).join(),
    "the polyfill's array": (it) => Iterator.prototype.toArray.call(it),
  };

  for (const [name, use] of Object.entries(USES)) {
    it(`of ${name} there is a RangeError, and the source is closed`, () => {
      const program = async (text) => {
        const { iter } = await import('hiterator');
        if (text.includes('Iterator.prototype')) await import('hiterator/polyfill');
        let [value, closes] = [0, 0];
        try {
          (0, eval)(text)(iter({ next: () => ({ value: value++ }), return: () => (closes++, {}) }));
        } catch (error) {
          return [error.name, closes];
        }
      };
      expect(
        inNewProcess(program, { args: [String(use)], flags: ['--max-old-space-size=4096'] }),
      ).to.deep.equal(['RangeError', 1]);
    });
  }
});
