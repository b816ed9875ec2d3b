/** Runs each cell both ways, and compares the results. */
import { expect } from 'chai';
import { crossCells, PATIENCE, SHORT_PATIENCE } from './cell.js';
import { LAST } from './events.js';
import { run } from './runner.js';

/** The words of the items, without a format's own bytes. */
const wordsOf = (text) => text.match(/one|two|three|last/g) ?? [];

function expectClean(ours, kind) {
  expect(ours.strays, 'errors that nobody heard').to.eql([]);
  expect(ours.outcome, 'ours').not.to.equal('hangs');
  expect(ours.peer, 'the peer').not.to.equal('hangs');
  if (!kind.isOwnSource) {
    expect(ours.closes, 'closes of the source by the time of the outcome').to.equal(
      ours.isOver ? 0 : 1,
    );
    expect(ours.source.closes, 'closes of the source').to.equal(ours.closes);
  }
  expect(ours.descriptors, 'descriptors left open').to.equal(0);
  expect(ours.isLocked, 'a lock is left').not.to.equal(true);
}

function expectNoListeners(ours, kind, event, readsStream) {
  const mayStay = [
    kind.ownListener,
    (readsStream || ours.hasFailed || event.end !== false) && 'error',
  ];
  const left = new Set(ours.listeners.filter((name) => !mayStay.includes(name)));
  expect([...left].sort().join(), 'listeners left').to.equal('');
}

function expectDelivered(ours, kind, event) {
  const items = kind.takesNoBody ? [] : [...event.delivers, event.staysUsable ? LAST : ''];
  expect(wordsOf(ours.bytes), 'items delivered').to.eql(wordsOf(items.join('')));
}

function expectedOutcome(kind, event, differences) {
  const listed = differences.find(({ ours }) => ours)?.ours;
  if (listed) return listed;
  return event.fault === 'write' && kind.writeError ? `rejects: ${kind.writeError}` : event.outcome;
}

function expectSamePeer(ours, theirs, event, differences) {
  const isWhole = ours.outcome === 'resolves' || event.staysUsable;
  if (differences.some(({ peerDiffers }) => peerDiffers))
    expect(ours.peer, 'what the peer saw').to.equal(isWhole ? 'whole' : 'cut off');
  else if (theirs.hasSettled)
    expect(ours.peer, 'what the peer saw, against theirs').to.equal(theirs.peer);
}

async function check(kind, event, differences, ways) {
  const excused = differences.flatMap(({ theirs = [] }) => theirs);
  const patience = excused.includes('hangs') ? SHORT_PATIENCE : PATIENCE;
  const ours = await run(ways.ours, kind, event, { patience: PATIENCE, isOurs: true });
  const theirs = await run(ways.theirs, kind, event, { patience });

  expectClean(ours, kind);
  if (differences.length > 0) {
    const reasons = differences.map(({ why }) => why).join(' ');
    expect(ours.outcome, `ours (${reasons})`).to.equal(expectedOutcome(kind, event, differences));
  }
  if (!excused.includes(theirs.outcome))
    expect(ours.outcome, 'ours against theirs').to.equal(theirs.outcome);
  expectDelivered(ours, kind, event);
  if (theirs.hasSettled) expect(ours.bytes, 'bytes, against theirs').to.equal(theirs.bytes);
  expectSamePeer(ours, theirs, event, differences);
  expectNoListeners(ours, kind, event, ways.readsStream);
}

export const cross = ({ kinds, events, differences, ...ways }) =>
  crossCells({ kinds, events, differences }, (...cell) => check(...cell, ways));
