import vm from 'node:vm';
import { expect } from 'chai';
import { aiter } from 'hiterator';
import { inNewProcess } from '../../../support/process.js';

describe('lines', () => {
  for (const kind of ['ArrayBuffer', 'SharedArrayBuffer']) {
    it(`takes another realm's ${kind}`, async () => {
      const buffer = vm.runInNewContext(`new ${kind}(3)`);
      new Uint8Array(buffer).set([0x61, 0x0a, 0x62]);
      expect(await aiter([buffer]).lines().toArray()).to.deep.equal(['a', 'b']);
    });
  }
});

describe('lines, with node:stream/iter', () => {
  it('reads its batches', function () {
    const flags = ['--experimental-stream-iter', '--no-warnings'];
    if (!process.allowedNodeEnvironmentFlags.has(flags[0])) this.skip();
    const program = async () => {
      const [{ aiter }, { from, pull }] = [
        await import('hiterator'),
        await import('node:stream/iter'),
      ];
      return aiter(pull(from(['one\ntw', 'o\n', 'é']), (chunks) => chunks))
        .lines()
        .toArray();
    };
    expect(inNewProcess(program, { flags })).to.deep.equal(['one', 'two', 'é']);
  });
});
