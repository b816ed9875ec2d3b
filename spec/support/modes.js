import { setCompiler } from '../../dist/esm/spec/support/internals.js';

/** Declares the same tests once for each setting of the compiler, which must make no difference. */
export function inEveryMode(title, declare, modes = ['off', 'normal', 'forced']) {
  for (const mode of modes) {
    describe(`${title}, compiler ${mode}`, () => {
      before(() => setCompiler(mode));
      after(() => setCompiler('normal'));
      declare(mode);
    });
  }
}

export const ALL_MODES = ['off', 'normal', 'forced', 'forced for short arrays'];
