// One law for chains of several async operators. COMPOSITION_CASES asks for more cases, and COMPOSITION_SEED for others.
import { setImmediate as nextTurn } from 'node:timers/promises';
import FakeTimers from '@sinonjs/fake-timers';
import { expect } from 'chai';
import fc from 'fast-check';
import { catchStrays } from '../support/strays.js';
import { CASES } from './composition/cases.js';
import { violationsOf } from './composition/law.js';
import { READERS } from './composition/readers.js';
import { STEPS } from './composition/steps.js';
import { ADAPTERS, BRANCHES, CONSUMERS, rowsOf } from './table.js';

const { COMPOSITION_CASES = 4000, COMPOSITION_SEED = fc.readConfigureGlobal().seed ?? 0 } =
  process.env;

describe('A chain of async operators', () => {
  it('may have any of them', () => {
    const rows = rowsOf({ ...ADAPTERS, ...BRANCHES, ...CONSUMERS });
    const names = rows.filter(({ only }) => only === 'async').map(({ method }) => method);
    expect([...Object.keys(STEPS), ...Object.keys(READERS)]).to.include.members(names);
  });

  it('settles, leaves nothing open, hides no error, keeps its limits and loses no item', async function () {
    this.timeout(0);
    const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
    const strays = [];
    const restore = catchStrays((error) => strays.push(`nobody heard ${error?.stack}`));
    try {
      await fc.assert(
        fc.asyncProperty(CASES, async (given) => {
          const violations = await violationsOf(given, clock);
          await nextTurn();
          expect([...violations, ...strays.splice(0)].join('\n')).to.equal('');
        }),
        {
          numRuns: Number(COMPOSITION_CASES),
          seed: Number(COMPOSITION_SEED),
          includeErrorInReport: true,
        },
      );
    } finally {
      restore();
      clock.uninstall();
    }
  });
});
