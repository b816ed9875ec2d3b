import { expect } from 'chai';
import { aiter } from 'hiterator';
import {
  BOOM,
  boom,
  drain,
  silent,
  tracked,
  trackedAsync,
  upTo,
} from '../../../../support/sources.js';
import {
  errorOf,
  manual,
  sleep,
  ticks,
  timeline,
  withWholeClock,
} from '../../../../support/time.js';

const same = (item) => item;
const binary = (limit) => (n) => [2 * n, 2 * n + 1].filter((child) => child < limit);

describe('walkConcurrent', () => {
  it(
    'visits first in, first out, as many at once as it may',
    withWholeClock(async (clock) => {
      const chain = aiter([1]).walkConcurrent((n) => sleep(10, n), {
        children: binary(9),
        concurrency: 3,
      });
      expect((await timeline(clock, chain)).join(' ')).to.equal(
        '10,1 20,2 20,3 30,4 30,5 30,6 40,7 40,8',
      );
    }),
  );

  it('lets an item start from behind any number that wait for their key', async () => {
    const { calls, callback } = manual();
    const children = (_result, item) =>
      item === 'root' ? [...Array(5000).fill('busy'), 'idle'] : null;
    const chain = aiter(silent(['root'])).walkConcurrent(callback, {
      children,
      concurrency: 4,
      perKey: { key: same },
    });
    const first = chain.next();
    await ticks();
    calls[0].resolve();
    await first;
    expect(calls.map(({ item }) => item)).to.deep.equal(['root', 'busy', 'idle']);
    await chain.return();
  });

  it('starts no visit for a reader who has paused, and goes on afterwards', async () => {
    let visits = 0;
    const chain = aiter([1]).walkConcurrent((n) => (visits++, n), {
      children: binary(50_000),
      concurrency: 2,
      buffer: 3,
    });
    await chain.next();
    await ticks();
    expect([visits, await chain.count()]).to.deep.equal([6, 49_998]);
  });

  it('waits for an input that is late, though its queue is empty', async () => {
    const roots = aiter([4, 5]).tap(() => sleep(2));
    expect(
      await roots.walkConcurrent(same, { children: binary(10), concurrency: 9 }).join(),
    ).to.equal('4,8,9,5');
  });

  it('asks only a visit that has succeeded for children, and with its bare result', async () => {
    for (const options of [{ settle: true }, { fallback: () => 9 }]) {
      const asked = [];
      const children = (result, item) => (asked.push([result, item]), item === 1 ? [2] : null);
      const visit = (n) => (n === 1 ? 'one' : boom());
      expect(
        await aiter([1])
          .walkConcurrent(visit, { children, concurrency: 1, ...options })
          .count(),
      ).to.equal(2);
      expect(asked).to.deep.equal([['one', 1]]);
    }
  });

  it('gives the result before it names bad children or a bad key, and closes those children', async () => {
    for (const [options, message] of [
      [{ children: async () => boom() }, 'children must be synchronous'],
      [{ children: () => trackedAsync([1]) }, 'children must be synchronous'],
      [{ children: () => 'abc' }, 'children must be an iterable or nothing'],
      [
        { children: () => tracked([2, 3]), key: (n) => (n > 1 ? sleep(0) : n) },
        'key must be synchronous',
      ],
      [{ children: () => tracked(upTo(3), { failsAt: 0 }), settle: false }, BOOM.message],
    ]) {
      const chain = aiter(silent([1])).walkConcurrent(same, { concurrency: 1, ...options });
      expect(await drain(chain, 1)).to.deep.equal([1]);
      expect((await errorOf(chain.next())).message).to.include(message);
    }
  });
});

describe("A pull from inside walkConcurrent's children", () => {
  it('gets the next result, and does not end the walk', async () => {
    const pulls = [];
    const children = (n) => (pulls.push(chain.next()), n < 3 ? [n + 1] : null);
    const chain = aiter([1]).walkConcurrent((n) => ticks().then(() => n), {
      concurrency: 1,
      children,
    });
    const first = await chain.next();
    await ticks(500);
    const results = [first, ...(await Promise.all(pulls))];
    expect(results.map(({ value }) => value)).to.deep.equal([1, 2, 3, undefined]);
  });
});
