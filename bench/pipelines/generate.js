// Writes a module like everyday.js, with many pipelines. It has to be a file, since today's build
// runs where code cannot be made from strings. A number in each callback makes its text unique.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { scatter, sequence } from '../sequences.js';

// A step has its text in a chain and in a loop. The item is always called `x`.
const map = (value) => ({ chain: `.map((x) => ${value})`, loop: `x = ${value};` });
const filter = (test) => ({ chain: `.filter((x) => ${test})`, loop: `if (!(${test})) continue;` });

/** Each leaves numbers for the steps that follow. */
const OPENINGS = [
  (k) => ({ source: 'numbers', ...filter(`x > ${k}`) }),
  (k) => ({ source: 'orders', ...map(`x.quantity * ${k} + x.id`) }),
  (k) => ({ source: 'numbers', ...map(`x + ${k}`) }),
  (k) => ({ source: 'words', ...map(`x.length * ${k}`) }),
  (k) => ({ source: 'users', ...map(`x.age + ${k}`) }),
];

const STEPS = [
  (k) => map(`x * 2 + ${k}`),
  (k) => filter(`(x + ${k}) % 7 !== 0`),
  (k) => map(`Math.abs(x - ${k})`),
  (k) => filter(`x % ${k} !== 1`),
];

const ENDINGS = [
  (k) => ({
    chain: `.reduce((sum, x) => sum + (x % ${k}), 0)`,
    initial: '0',
    loop: `result += x % ${k};`,
  }),
  () => ({ chain: '.toArray()', initial: '[]', loop: 'result.push(x);' }),
  (k) => ({
    chain: `.some((x) => x === -${k})`,
    initial: 'false',
    loop: `if (x === -${k}) return true;`,
  }),
];

const MOST_STEPS = 4;

function describePipeline(id) {
  const constant = (position) => 10 + id * (MOST_STEPS + 1) + position;
  const pick = (choices, position) => choices[scatter(constant(position) ** 2) % choices.length];
  const opening = OPENINGS[id % OPENINGS.length](constant(0));
  const later = sequence(id % MOST_STEPS, (at) => pick(STEPS, at + 1)(constant(at + 1)));
  const ending = ENDINGS[id % ENDINGS.length](constant(MOST_STEPS));
  return {
    id,
    source: opening.source,
    initial: ending.initial,
    steps: [opening, ...later, ending],
  };
}

const asChain = ({ id, source, steps }) => `
  pipeline${id}: ({ ${source} }) => from(${source})${steps.map(({ chain }) => chain).join('')},`;

const asLoop = ({ id, source, initial, steps }) => `
  pipeline${id}({ ${source} }) {
    let result = ${initial};
    for (let x of ${source}) { ${steps.map(({ loop }) => loop).join(' ')} }
    return result;
  },`;

export function writePipelines(file, count) {
  const pipelines = sequence(count, describePipeline);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(
    file,
    `export const chains = (from) => ({${pipelines.map(asChain).join('')}\n});\n\n` +
      `export const loops = {${pipelines.map(asLoop).join('')}\n};\n`,
  );
}
