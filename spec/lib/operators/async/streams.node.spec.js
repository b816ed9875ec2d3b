import vm from 'node:vm';
import { expect } from 'chai';
import { aiter } from 'hiterator';

describe('lines', () => {
  for (const kind of ['ArrayBuffer', 'SharedArrayBuffer']) {
    it(`takes another realm's ${kind}`, async () => {
      const buffer = vm.runInNewContext(`new ${kind}(3)`);
      new Uint8Array(buffer).set([0x61, 0x0a, 0x62]);
      expect(await aiter([buffer]).lines().toArray()).to.deep.equal(['a', 'b']);
    });
  }
});
