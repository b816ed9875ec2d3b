import fc from 'fast-check';
import { expectNoLeaks, forgetSources } from './sources.js';
import { ticks } from './time.js';

fc.configureGlobal({ seed: 20261220, numRuns: 40 });

afterEach('every tracked source has ended, thrown or been closed', async function () {
  if (this.currentTest.state === 'failed') return forgetSources();
  await ticks();
  expectNoLeaks();
});
