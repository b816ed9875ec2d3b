import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';
import { setCompiler } from '../../../dist/esm/spec/support/internals.js';
import { boom, forgetSources, silent, trackedAsync, upTo } from '../../support/sources.js';
import { outcomeOf, ticks } from '../../support/time.js';

const touch = fc.record({
  at: fc.nat(4),
  does: fc.constantFrom('throw', 'await', 'next', 'return'),
  on: fc.nat(),
});
const link = fc.record({
  name: fc.constantFrom('map', 'filter', 'tap', 'scan', 'flatMap', 'takeWhile', 'take', 'chunks'),
  touch: fc.option(touch, { freq: 2 }),
});
const programs = fc.record({
  length: fc.nat(7),
  failsAt: fc.option(fc.nat(7), { nil: undefined, freq: 2 }),
  links: fc.array(link, { minLength: 1, maxLength: 4 }),
  fromSource: fc.option(touch.filter(({ does }) => does === 'next' || does === 'return')),
});

async function run({ length, failsAt, links, fromSource }) {
  const log = [];
  const chain = [];
  const touched = [];
  const poke = ({ does, on }) => touched.push(outcomeOf(chain[on % chain.length][does]()));
  const delay = () => source.pulls - 1 === fromSource?.at && Promise.resolve(fromSource).then(poke);
  const source = trackedAsync(upTo(length), { failsAt, delay });
  for (const { name, touch } of links) {
    const callback = (...args) => {
      const index = args.at(-1);
      const result =
        { filter: index % 3, takeWhile: index < 4, flatMap: [index, -index] }[name] ?? args.join();
      log.push([name, ...args]);
      if (touch?.at !== index) return result;
      if (touch.does === 'await') return Promise.resolve(result);
      (touch.does === 'throw' ? boom : poke)(touch);
      return result;
    };
    chain.push((chain.at(-1) ?? aiter(source))[name]({ take: 3, chunks: 2 }[name] ?? callback));
  }
  const outcome = await outcomeOf(chain.at(-1).toArray());
  await ticks();
  forgetSources();
  return {
    log,
    outcome,
    touched: await Promise.all(touched),
    pulls: source.pulls,
    closes: source.closes,
  };
}

describe('The serial lane', () => {
  after(() => setCompiler('normal'));

  it('does what the async driver does, whoever pulls or closes a stage meanwhile', () =>
    fc.assert(
      fc.asyncProperty(programs, async (program) => {
        setCompiler('off');
        const expected = await run(program);
        setCompiler('normal');
        expect(await run(program)).to.deep.equal(expected);
      }),
      { numRuns: 1500 },
    ));

  it('ends a consumer that waits on a silent source when another chain closes their shared step', async () => {
    for (const mode of ['off', 'normal']) {
      setCompiler(mode);
      const shared = aiter(silent([1])).map((n) => n);
      const all = shared.toArray();
      await ticks();
      await shared.take(0).consume();
      expect(await all).to.deep.equal([1]);
    }
  });

  it('lets a comparator close the chain that it is part of', async () => {
    for (const mode of ['off', 'normal']) {
      setCompiler(mode);
      const source = trackedAsync([3, 1, 2, 0]);
      const middle = aiter(source).map((n) => n);
      expect(await middle.min((a, b) => (middle.return(), a - b))).to.equal(1);
      expect(source.closes).to.equal(1);
    }
  });
});
