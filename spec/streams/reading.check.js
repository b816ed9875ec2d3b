import { expect } from 'chai';
import { crossCells, PATIENCE, SHORT_PATIENCE } from './cell.js';
import { READ_DIFFERENCES } from './reading/differences.js';
import { READ_EVENTS } from './reading/events.js';
import { run } from './reading/runner.js';
import { SOURCES } from './reading/sources.js';
import * as ways from './reading/ways.js';

const COMPARED = ['outcome', 'isDestroyed', 'errors', 'partnerErrors', 'neighbours'];
const only = (keys, seen) => Object.fromEntries(keys.map((key) => [key, seen[key]]));

function expectClean(ours) {
  expect(ours.strays, 'errors that nobody heard').to.eql([]);
  expect(ours.outcome, 'ours').not.to.equal('hangs');
  expect(ours.neighbours, 'the neighbours').not.to.equal('hangs');
  expect(ours.descriptors, 'descriptors left open').to.equal(0);
  expect(ours.resources, 'things that keep the process alive').to.equal(0);
  expect(ours.isLocked, 'a lock is left').not.to.equal(true);
}

/** An archive has bytes of its own around the items. */
const wordsOf = (text) => text.match(/one\n|two\n|three\n/g) ?? [];

async function check(kind, event, differences) {
  const excused = differences.flatMap(({ theirs = [] }) => theirs);
  const patience = excused.includes('hangs') ? SHORT_PATIENCE : PATIENCE;
  const ours = await run(ways.ours, kind, event, { patience: PATIENCE, isOurs: true });
  expectClean(ours);
  if (event.delivers) expect(wordsOf(ours.text), 'items').to.eql(wordsOf(event.delivers.join('')));

  const theirs = await run(ways.theirs, kind, event, { patience });
  // What follows from an outcome cannot be compared if the call never got that far.
  const compared = theirs.outcome === 'hangs' ? ['outcome'] : COMPARED;
  const expected = only(compared, theirs);
  if (excused.includes(theirs.outcome)) expected.outcome = event.outcome;
  Object.assign(expected, ...differences.map(({ ours }) => ours));
  const reasons = differences.map(({ why }) => why).join(' ');
  expect(only(Object.keys(expected), ours), `ours against theirs ${reasons}`).to.eql(expected);

  // A source that is made at once is left after a chunk of any size.
  const isCertain = event.ends || kind.can.includes('be silent');
  if (isCertain && theirs.outcome !== 'hangs' && !differences.some((each) => each.textDiffers))
    expect(ours.text, 'bytes, against theirs').to.equal(theirs.text);
}

describe('reading', () => {
  crossCells({ kinds: SOURCES, events: READ_EVENTS, differences: READ_DIFFERENCES }, check);
});
