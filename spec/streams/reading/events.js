/**
 * What can happen to a stream that is read. The far side `sends` some items, and then `ends` or
 * stays silent. `play` opens the stream and reads it: see ways.js for what `open` gives.
 * An event that `needs` something applies only to a source that `can` do it.
 * `outcome` is what the manual promises, and is asserted where the platform's result is no guide.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { quiet } from '../cell.js';
import { MANY, ONE, THREE, TWO } from '../events.js';
import { planted } from '../faults.js';
import { ignore } from '../peers.js';

const RESOLVES = 'resolves';
const PREMATURE = 'rejects: ERR_STREAM_PREMATURE_CLOSE';

/** Long enough, as a rule, for a stream to fill its buffer or to get its end. Nothing fails if it is not. */
const pause = () => sleep(15).then(quiet);

const readAll = ({ open }) => open().until(ignore);
const whole = (sends) => ({ sends, ends: true, outcome: RESOLVES, delivers: sends });
const FEW = whole([ONE, TWO, THREE]);
const BULK = whole(MANY);
const unfinished = (event) => ({ sends: [ONE], ...event, needs: ['be left', event.needs].flat() });

async function readLate({ open }) {
  const reader = open();
  await pause();
  await reader.until(ignore);
}

/** Acts once the reader has had the first item, and is waiting for the second. */
const duringWait = (action) => (given) => {
  const reader = given.open();
  const reading = reader.until(ignore);
  const acted = given.cell.far.has('one').then(quiet);
  return acted.then(() => action({ ...given, reader, reading }) ?? reading);
};

/** Acts in the callback of the first item. */
const betweenTwo = (action) => (given) =>
  given.open().until(async () => {
    action(given);
    await quiet();
  });

const beforeReading = (action) => async (given) => {
  const reader = given.open();
  action(given);
  await pause();
  await reader.until(ignore);
};

const abort = ({ controller }) => controller.abort(planted('stop'));
const destroy = ({ stream }) => void stream.destroy();
function fail({ stream, opened }) {
  // Whoever fails a response has to hear of that on its request too.
  opened.partner?.on('error', ignore);
  stream.destroy(planted('broken'));
}
const cutOff = ({ origin }) => void origin.destroy(planted('cut off'));

const WHOLE = [
  { name: 'it is read whole', ...FEW, play: readAll },
  { name: 'it has more than it buffers', ...BULK, play: readAll },
  { name: 'it is empty', ...whole([]), play: readAll },
  { name: 'it is read late', ...FEW, play: readLate },
  { name: 'it is read late, with a full buffer', ...BULK, play: readLate },
  {
    name: 'it is opened late',
    ...FEW,
    needs: 'wait unheard',
    play: (given) => pause().then(() => readAll(given)),
  },
  { name: 'it is read slowly', ...BULK, play: ({ open }) => open().until(() => sleep(1)) },
];

const LEFT = [
  {
    name: 'it is left before the first item',
    isStoppedFromOutside: true,
    play: ({ open }) => open().leave(),
  },
  { name: 'it is left between two items', play: ({ open }) => open().until(() => true) },
  {
    name: 'it is left after a pause',
    play: ({ open }) => open().until(() => pause().then(() => true)),
  },
  {
    name: 'it is left during a wait',
    isStoppedFromOutside: true,
    needs: 'be silent',
    play: duringWait(({ reader, reading }) => Promise.all([reader.leave(), reading]).then(ignore)),
  },
].map((event) => unfinished({ outcome: RESOLVES, ...event }));

const FAILED = [
  {
    name: 'the callback throws',
    outcome: 'rejects: bad reader',
    play: ({ open }) => open().until(() => Promise.reject(planted('bad reader'))),
  },
  {
    name: 'the far side fails',
    outcome: 'rejects: cut off',
    needs: 'be cut off',
    play: duringWait(cutOff),
  },
  ...[
    ['is destroyed', PREMATURE, destroy, 'emit close'],
    ['is destroyed with an error', 'rejects: broken', fail, 'emit error'],
  ].flatMap(([what, outcome, action, news]) => [
    {
      name: `it ${what} between two items`,
      outcome,
      needs: 'be destroyed',
      play: betweenTwo(action),
    },
    {
      name: `it ${what} during a wait`,
      outcome,
      needs: ['be destroyed', 'be silent', news],
      play: duringWait(action),
    },
    {
      name: `it ${what} before the first read`,
      outcome,
      needs: 'be destroyed',
      play: beforeReading(action),
    },
  ]),
  {
    name: 'the signal aborts between two items',
    outcome: 'rejects: stop',
    aborts: true,
    play: betweenTwo(abort),
  },
  {
    name: 'the signal aborts during a wait',
    outcome: 'rejects: stop',
    isStoppedFromOutside: true,
    aborts: true,
    needs: 'be silent',
    play: duringWait(abort),
  },
].map(unfinished);

export const READ_EVENTS = [
  ...WHOLE,
  ...LEFT,
  {
    name: 'it is left once all of it has come',
    sends: [ONE],
    ends: true,
    outcome: RESOLVES,
    play: ({ open, opened }) => open().until(() => opened.sent.then(pause).then(() => true)),
    needs: 'be silent',
  },
  ...FAILED,
];
