// The settings in docs/polyfill.md, through the real compilers.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as babel from '@babel/core';
import * as swc from '@swc/core';
import { expect } from 'chai';
import { ROOT } from '../support/process.js';
import { toolPath } from './installed.js';

const [PRESET, PLUGIN, SWCRC] = [
  ...readFileSync(join(ROOT, 'docs/polyfill.md'), 'utf8').matchAll(/^```json\n([^]*?)^```/gm),
].map(([, text]) => text);

const METHODS =
  'map filter take drop flatMap chunks windows reduce toArray forEach some every find includes join';
const PROGRAM = `import 'core-js/stable';
${METHODS.split(' ')
  .map((name) => `Iterator.from(x).${name}(y);`)
  .join('\n')}
Iterator.concat(x); Iterator.zip(x); Iterator.zipKeyed(x);
new Set(x).union(y); Object.groupBy(x, y); Promise.withResolvers();`;
const targets = 'chrome 100';

const withBabel = (options) =>
  babel.transformSync(PROGRAM, { ...options, targets, cwd: toolPath('..'), configFile: false })
    .code;
const withSwc = ({ env }) =>
  swc.transformSync(PROGRAM, { env: { ...env, targets }, swcrc: false }).code;

describe('The settings that leave out the iterator modules of core-js', () => {
  for (const [title, settings, compile] of [
    ["Babel's preset", PRESET, withBabel],
    ["Babel's plugin", PLUGIN, withBabel],
    ['SWC', SWCRC, withSwc],
  ]) {
    for (const mode of ['usage', 'entry']) {
      it(`work in ${title}, by ${mode}, and keep the other modules`, () => {
        const modulesWith = (text) =>
          compile(JSON.parse(text.replace('usage', mode))).match(
            /(?<=core-js\/modules\/)[\w.-]+(?=\.js)/g,
          );
        const all = modulesWith(settings.replace(/"exclude": \[[^\]]*\]/, '"exclude": []'));
        expect(all).to.include.members([
          'es.iterator.map',
          'es.object.group-by',
          'es.set.union.v2',
        ]);
        expect(modulesWith(settings)).to.deep.equal(
          all.filter((name) => !/^es(next)?\.iterator\./.test(name)),
        );
      });
    }
  }
});
