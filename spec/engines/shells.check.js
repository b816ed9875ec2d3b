import { expect } from 'chai';
import { inShell, SHELLS } from '../support/shells.js';
import { bundle, runMocha, scriptsOf } from './bundled-suite.js';
import { PORTABLE_SPECS } from './specs.js';

/** A file, and a test, that need a `TextDecoder`, for which there is no faithful stand-in. */
const DECODING_FILE = /streams\.spec\.js$/;
const DECODING_TEST = / lines closes each input once on a bad argument/;

/** What the tests need beyond the language, from the packages that such hosts use, and what mocha reads. */
const HOST = `globalThis.self = globalThis;
  globalThis.console = { log: print, warn: print };
  globalThis.location = { search: '' };
  globalThis.queueMicrotask = (callback) => void Promise.resolve().then(callback);
  ${bundle(`import './spec/engines/shell-host.js';`)}`;

for (const name of Object.keys(SHELLS)) {
  describe(name, () => {
    it('passes the behaviour suite', () => {
      const scripts = [
        HOST,
        ...scriptsOf(PORTABLE_SPECS.filter((file) => !DECODING_FILE.test(file))),
      ];
      const { failures, passes } = inShell(
        name,
        `for (const script of ${JSON.stringify(scripts)}) (0, eval)(script);
        mocha.grep(${DECODING_TEST}).invert();
        return (${runMocha})();`,
      );
      expect(failures.join('\n')).to.equal('');
      expect(passes).to.be.above(0);
      console.log(`    ${passes} tests pass in the shell`);
    });
  });
}
