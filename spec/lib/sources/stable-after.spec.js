import { expect } from 'chai';
import { aiter } from 'hiterator';
import { BOOM, boom, silent } from '../../support/sources.js';
import { sleep, ticks, timeline, withClock } from '../../support/time.js';

/** The attempt and the time of each connection, as `attempt@time`. Each lasts one of `spans` and then fails. */
async function attemptsOver(clock, spans, { greets, opensIn = 0, ...options }) {
  const attempts = [];
  async function* connection(span) {
    if (greets) yield 'hello';
    if (span > 0) await sleep(span);
    boom();
  }
  function open(_position, { attempt }) {
    const span = spans[attempts.length] ?? 0;
    attempts.push(`${attempt}@${clock.now}`);
    return opensIn > 0 ? sleep(opensIn, connection(span)) : connection(span);
  }
  const retry = { times: 2, delay: (attempt) => attempt * 10 };
  const events = await timeline(clock, aiter.reconnect(open, { retry, ...options }).take(6));
  return [attempts.join(' '), events.at(-1)[1]];
}

describe('The option stableAfter of reconnect', () => {
  for (const [title, spans, options, expected] of [
    [
      'backs off from a server that greets and hangs up, and gives up',
      [],
      { greets: true, stableAfter: 100 },
      ['1@0 2@10 3@30', BOOM],
    ],
    ['is needed for that', [], { greets: true }, ['1@0 2@10 2@20 2@30 2@40 2@50', 'hello']],
    [
      'keeps a quiet feed alive',
      [100, 100, 100],
      { stableAfter: 100 },
      ['1@0 2@110 2@220 2@330 3@350', BOOM],
    ],
    ['is needed for that too', [100, 100, 100], {}, ['1@0 2@110 3@230', BOOM]],
    [
      'does not add short connections up',
      [60, 60, 60],
      { stableAfter: 100 },
      ['1@0 2@70 3@150', BOOM],
    ],
    [
      'does not count the time that open takes',
      [],
      { opensIn: 200, stableAfter: 100 },
      ['1@0 2@210 3@430', BOOM],
    ],
    ['may be 0', [], { greets: true, stableAfter: 0 }, ['1@0 2@10 2@20 2@30 2@40 2@50', 'hello']],
    [
      'may be Infinity',
      [900, 900],
      { greets: true, stableAfter: Infinity },
      ['1@0 2@910 3@1830', BOOM],
    ],
  ]) {
    it(
      title,
      withClock(async (clock) =>
        expect(await attemptsOver(clock, spans, options)).to.deep.equal(expected),
      ),
    );
  }

  it(
    'leaves no timer after a close',
    withClock(async (clock) => {
      const chain = aiter.reconnect(() => silent(), { retry: 1, stableAfter: 100 });
      chain.next();
      await ticks();
      expect(clock.countTimers()).to.equal(1);
      await chain.return();
    }),
  );

  it('is named if it is bad', () => {
    for (const stableAfter of [-1, NaN, '5', null])
      expect(() => aiter.reconnect(boom, { retry: 1, stableAfter })).to.throw(
        'reconnect: stableAfter must be',
      );
  });
});
