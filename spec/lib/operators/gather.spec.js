import { expect } from 'chai';
import { aiter } from 'hiterator';
import { gather } from 'hiterator/fn';
import { describeOnBothClasses } from '../../support/cases.js';
import { boom, naturals, trackedAsync } from '../../support/sources.js';
import { errorOf } from '../../support/time.js';

describeOnBothClasses('gather', (from, track) => {
  it('keeps its state for one iteration, and calls its methods on their object', async () => {
    const numbered = gather(() => ({
      count: 0,
      *step(item) {
        yield `${++this.count}${item}`;
      },
      end() {
        return [this.count];
      },
    }));
    for (const items of [
      ['a', 'b'],
      ['a', 'b'],
    ])
      expect(await from(track(items)).pipe(numbered).toArray()).to.deep.equal(['1a', '2b', 2]);
  });

  it('lets a generator stop between its outputs, and pulls no further', async () => {
    const source = track(naturals());
    const stopping = gather(({ stop }) => ({
      *step(n) {
        yield n;
        if (n === 1) stop();
        yield '-';
      },
      end: boom,
    }));
    expect([await from(source).pipe(stopping).join(''), source.pulls]).to.deep.equal(['0-1-', 2]);
  });

  it('pulls nothing if create stops', async () => {
    const source = track([1]);
    const none = gather(({ stop }) => (stop(), { step: boom, end: boom }));
    expect([await from(source).pipe(none).count(), source.pulls, source.closes]).to.deep.equal([
      0, 0, 1,
    ]);
  });

  it('names what does not fit, and closes the source', async () => {
    const gatherers = {
      'the result of create': 42,
      step: {},
      end: { step() {}, end: 1 },
      'the result of step': { step: () => 'text' },
      'the result of end': { step() {}, end: () => ({}) },
    };
    for (const [subject, gatherer] of Object.entries(gatherers)) {
      const { message } = await errorOf(() =>
        from(track([1]))
          .pipe(gather(() => gatherer))
          .consume(),
      );
      expect(message).to.include(`gather: ${subject} must be`);
    }
  });
});

describe('An async gather', () => {
  const create = () => ({
    step: async (n) => (n > 1 ? [n] : undefined),
    async *end() {
      yield 'end';
    },
  });

  it('takes promises and async iterables', async () => {
    expect(
      await aiter(trackedAsync([1, 2]))
        .pipe(gather(create))
        .toArray(),
    ).to.deep.equal([2, 'end']);
  });

  it('is refused on a sync source, with no unhandled rejection', () => {
    expect(() => [...gather(() => ({ step: async () => boom() }))([1])]).to.throw(
      TypeError,
      'use aiter for an async source',
    );
  });
});
