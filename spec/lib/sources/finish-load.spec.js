import { expect } from 'chai';
import { aiter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { abortAfter } from '../../support/signals.js';
import { boom } from '../../support/sources.js';
import { sleep, timeline, withWholeClock } from '../../support/time.js';

const pageAt = (page) => ({ items: [page, page + 1], next: page + 2 });
const slowly = (page) => sleep(10, pageAt(page));
const failing = () => sleep(10).then(boom);

/** `[title, load, options, events, loads]`. `until` aborts at 15 ms, and an aborted load is marked `!`. */
const CASES = [
  [
    'yields the page that was loading, and loads no other',
    slowly,
    () => ({}),
    '10,0 10,1 20,2 20,3 20,end',
    '0 2',
  ],
  ['is needed for that', slowly, () => ({ finishLoad: false }), '10,0 10,1 15,end', '0 2!'],
  [
    'ends in the place of a retry of that load',
    failing,
    () => ({ retry: { times: 9, delay: 1 } }),
    '21,end',
    '0! 0!',
  ],
  [
    'throws after the last retry',
    failing,
    () => ({ retry: { times: 1, delay: 1 } }),
    '21,Error: boom',
    '0! 0',
  ],
  [
    'throws an error that is worth no retry',
    () => sleep(20).then(boom),
    () => ({ retry: { times: 9, when: () => false } }),
    '20,Error: boom',
    '0',
  ],
  ['does not wait to retry', failing, () => ({ retry: { times: 9, delay: 50 } }), '15,end', '0!'],
  [
    'does not wait for a turn',
    slowly,
    () => ({ rate: { count: 1, ms: 50 } }),
    '10,0 10,1 15,end',
    '0',
  ],
  [
    'still times the load',
    () => sleep(99),
    () => ({ timeout: 30 }),
    '30,TimeoutError: paginate: no result within 30 ms, in attempt 1 (at index 0)',
    '0!',
  ],
  [
    'leaves signal as the hard stop',
    slowly,
    () => ({ signal: abortAfter(17, 'hard stop') }),
    '10,0 10,1 17,hard stop',
    '0 2!',
  ],
];

describe('The option finishLoad of paginate', () => {
  const FACES = {
    aiter: (load, options) => aiter.paginate(load, { ...options, until: abortAfter(15) }),
    fn: (load, options) => aiter(fn.paginate(load, { ...options, until: abortAfter(15) })),
  };
  for (const [face, start] of Object.entries(FACES)) {
    for (const [title, load, optionsOf, events, loads] of CASES) {
      it(
        `${title}, in ${face}`,
        withWholeClock(async (clock) => {
          const calls = [];
          const watched = (page, { signal }) => calls.push([page, signal]) && load(page);
          const pages = start(watched, { start: 0, finishLoad: true, ...optionsOf() });
          expect((await timeline(clock, pages.append('end'))).join(' ')).to.equal(events);
          expect(
            calls.map(([page, { aborted }]) => page + (aborted ? '!' : '')).join(' '),
          ).to.equal(loads);
        }),
      );
    }
  }

  it(
    "holds at reconnect's until too",
    withWholeClock(async (clock) => {
      const open = () => aiter.paginate(slowly, { start: 0, finishLoad: true });
      const items = aiter.reconnect(open, { retry: 0, until: abortAfter(5) });
      expect((await timeline(clock, items)).join(' ')).to.equal('10,0 10,1');
    }),
  );

  it('must be a boolean', () => {
    expect(() => aiter.paginate(boom, { finishLoad: 1 })).to.throw(
      TypeError,
      'paginate: finishLoad must be',
    );
  });
});
