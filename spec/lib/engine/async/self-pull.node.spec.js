import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { aiter } from 'hiterator';
import { upTo } from '../../../support/sources.js';

/** Each calls `take` for an item, or `undefined` at the end. */
const SOURCES = {
  'a web stream': (take) =>
    new ReadableStream(
      {
        pull(controller) {
          const item = take();
          if (item) controller.enqueue(item);
          else controller.close();
        },
      },
      { highWaterMark: 0 },
    ),
  'a Node stream': (take) =>
    new Readable({
      objectMode: true,
      highWaterMark: 1,
      read() {
        const item = take() ?? null;
        queueMicrotask(() => this.push(item));
      },
    }),
  'an iterator': (take) => ({
    async next() {
      const value = take();
      return { value, done: !value };
    },
  }),
};

const STEPS = {
  catch: (chain) => chain.catch(() => []),
  filter: (chain) => chain.filter((n) => n !== 2).map((n) => Math.min(n, 2)),
  through: (chain) => chain.through(new TransformStream()),
  takeUntil: (chain) => chain.takeUntil(new Promise(() => {})),
};

describe('A source that pulls its own chain', () => {
  for (const [kind, open] of Object.entries(SOURCES))
    for (const [name, step] of Object.entries(STEPS))
      it(`gets the serial sequence, as ${kind} behind ${name}`, async () => {
        const serial = await step(aiter([1, 2, 3])).toArray();
        for (const at of upTo(4)) {
          const pulls = [];
          const pull = () => {
            const place = pulls.push(undefined) - 1;
            pulls[place] = chain.next();
          };
          let calls = 0;
          const take = () => {
            const call = calls++;
            if (call === at) pull();
            return [1, 2, 3][call];
          };
          const chain = step(aiter(open(take)));
          for (const _turn of upTo(4)) await nextTurn(pull());
          const values = (await Promise.all(pulls)).map(({ value }) => value);
          expect(values).to.deep.equal(upTo(pulls.length).map((place) => serial[place]));
        }
      });
});
