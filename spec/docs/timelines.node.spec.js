import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { aiter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { ROOT } from '../support/process.js';
import { abortAfter } from '../support/signals.js';
import { sleep, timeline, withWholeClock } from '../support/time.js';

const CELL_WIDTH = 5;
const CELL_MS = 10;

const cellsOf = (marks) =>
  marks
    .padEnd(CELL_WIDTH * 30)
    .match(new RegExp(`.{${CELL_WIDTH}}`, 'g'))
    .map((cell) => cell.trim());

const sourceOf = (marks) =>
  fn.create(({ push, end }) => {
    const timers = cellsOf(marks).map(
      (mark, at) => mark && setTimeout(mark === '|' ? end : push, at * CELL_MS, mark),
    );
    return () => timers.filter(Boolean).forEach((timer) => clearTimeout(timer));
  });

const markOf = (event) =>
  event instanceof Error ? 'X' : Array.isArray(event) ? `[${event.join('')}]` : event;

const slow = (letter) => sleep(letter === 'a' ? 50 : 20, letter.toUpperCase());

async function* flaky(last) {
  for (const n of [last + 1, last + 2]) yield sleep(10, n);
  if (last === 0) throw new Error('reset');
}

/** Makes the steps that a row's label spells. */
const stepsOf = (label) => {
  const names = { ...fn, slow, sleep, abortAfter, flaky };
  return new Function('names', `with (names) return [${label}];`)(names);
};

describe('The timelines in docs/async.md', () => {
  const [, block] = readFileSync(join(ROOT, 'docs/async.md'), 'utf8').match(
    /^```timeline\n([^]*?)^```/m,
  );
  const [, [input], ...outputs] = block
    .split('\n')
    .filter((line) => line.includes(' // '))
    .map((line) => line.split(' // '));

  for (const [marks, label] of outputs) {
    it(
      `show what ${label} does`,
      withWholeClock(async (clock) => {
        const steps = stepsOf(label);
        const source = typeof steps[0] === 'function' ? sourceOf(input) : steps.shift();
        const chain = aiter(fn.pipe(source, ...steps)).append('|');
        const cells = cellsOf('');
        for (const [time, event] of await timeline(clock, chain))
          cells[time / CELL_MS] += markOf(event);
        expect(cells).to.deep.equal(cellsOf(marks));
      }),
    );
  }
});
