import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { REPORT_FILE, surface } from './surface.js';

describe('The public surface', () => {
  it('is the one in spec/package/surface.txt, which `npm run surface` rewrites, and has no `any`', () => {
    const report = surface();
    expect(report).to.equal(readFileSync(REPORT_FILE, 'utf8'));
    expect(report.split('\n').filter((line) => /\bany\b/.test(line))).to.deep.equal([]);
  });
});
