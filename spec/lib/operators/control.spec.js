import { expect } from 'chai';
import { aiter, iter } from 'hiterator';
import { describeOnBothClasses } from '../../support/cases.js';
import {
  boom,
  BOOM,
  CLOSE_FAILED,
  drain,
  END,
  naturals,
  trackedAsync,
} from '../../support/sources.js';
import { deferred, errorOf, ticks } from '../../support/time.js';

describeOnBothClasses('The control family', (from, track) => {
  it('peek() looks at the next result without using it up', async () => {
    const source = track([1, 2, 3]);
    const chain = from(source).peekable();
    expect(
      [await chain.peek(), await chain.peek(), await chain.next(), await chain.peek()].map(
        ({ value }) => value,
      ),
    ).to.deep.equal([1, 1, 1, 2]);
    expect([source.pulls, await chain.first(), await chain.peek()]).to.deep.equal([2, 2, END]);
  });

  it('finally runs once, after the source, however the iteration ends', async () => {
    const endings = [
      (it) => it.consume(),
      (it) => it.first(),
      (it) => it.return(),
      (it) => it.forEach(boom),
      (it) => it.take(NaN),
    ];
    for (const failsAt of [undefined, 0]) {
      for (const end of endings) {
        const log = [];
        const chain = from(track([1], { log, failsAt })).finally(() => log.push('finally'));
        await errorOf(async () => (await end(chain), boom()));
        await errorOf(
          async () => (await chain.return(), await drain(from([1, 2, 3]).map(String)), boom()),
        );
        expect(log.indexOf('finally'))
          .to.equal(log.length - 1)
          .and.be.at.least(1);
      }
    }
  });

  it("finally's own error counts only when no other is pending", async () => {
    const fail = () => {
      throw CLOSE_FAILED;
    };
    expect(await errorOf(() => from([1]).finally(fail).consume())).to.equal(CLOSE_FAILED);
    expect(await errorOf(() => from([1]).finally(fail).forEach(boom))).to.equal(BOOM);
  });

  const transforms =
    from === iter
      ? [
          function* (source) {
            for (const item of source) yield item;
          },
          function* (source) {
            for (;;) yield source.next().value;
          },
        ]
      : [
          async function* (source) {
            for await (const item of source) yield item;
          },
          async function* (source) {
            for (;;) yield (await source.next()).value;
          },
        ];

  it('pipe closes the source once, whether the transform does, does not, or never starts', async () => {
    for (const transform of transforms) {
      for (const taken of [0, 1]) {
        for (const prepare of [(same) => same, (wrapper) => wrapper.map(String)]) {
          const source = track([1, 2]);
          await prepare(from(source)).pipe(transform).take(taken).consume();
          expect(source.closes).to.equal(1);
        }
      }
    }
  });

  it('pipe and collect close the source if their function throws, and not if the source did', async () => {
    for (const name of ['pipe', 'collect']) {
      const source = track([1]);
      expect([await errorOf(() => from(source)[name](boom)), source.closes]).to.deep.equal([
        BOOM,
        1,
      ]);
    }
    const failing = track([1], { failsAt: 0 });
    expect([
      await errorOf(() => from(failing).pipe(transforms[0]).next()),
      failing.closes,
    ]).to.deep.equal([BOOM, 0]);
  });
});

describe('The async pipe', () => {
  it('closes the source once, and lets no pull through after that, while its transform is still running', async () => {
    const gate = deferred();
    const source = trackedAsync(naturals());
    const chain = aiter(source).pipe(async function* (items) {
      for await (const n of items) if (await gate.promise) yield n;
    });
    const pending = chain.next();
    await ticks();
    await chain.return();
    gate.resolve(false);
    expect([await pending, source.pulls, source.closes]).to.deep.equal([END, 1, 1]);
  });
});
