/** What has to hold for any case. Each check adds to `world.violations`. */
import { isDeepStrictEqual } from 'node:util';
import { BOOM } from '../../support/sources.js';
import { END } from './readers.js';
import { run } from './run.js';
import { NAMED_STEPS } from './steps.js';
import { idsIn, SILENCE } from './world.js';

const has = ({ steps }, trait) => steps.some(({ name }) => NAMED_STEPS[name][trait]);
const itemsOf = ({ outcomes }) => outcomes.filter((outcome) => 'item' in outcome);
const endOf = ({ outcomes }) => outcomes.find((outcome) => !('item' in outcome));
const stopOf = (world, { stop }) => (world.stoppedAt === undefined ? 'nothing' : stop.by);

function checkNothingLeft(world) {
  for (const { name, isReleased } of world.sources)
    world.check(isReleased(), `${name} was not closed exactly once`);
  world.check(world.timersLeft === 0, 'a timer is left');
  const isListenedTo = ({ listeners }) => listeners.size > 0;
  world.check(!world.controllers.some(isListenedTo), 'a listener is left');
}

/** A stop that leaves no source running does not wait for a silent one. */
function checkPromptStop(world, given) {
  const by = stopOf(world, given);
  const doneAt = by === 'return' ? world.leftAt : world.settledAt;
  if (by === 'nothing' || (by === 'until' && world.hasUnstoppable)) return;
  world.check(doneAt - world.stoppedAt < SILENCE / 2, `it goes on after the ${by}`);
}

function checkEnd(world, given) {
  const end = endOf(world);
  const afterEnd = world.outcomes.slice(world.outcomes.indexOf(end) + 1);
  const isEnd = (outcome) => outcome === END;
  world.check(afterEnd.every(isEnd), 'a pull after the end or the error is not done');
  if (end !== END) {
    const { error } = end;
    const isKnown = world.errors.has(error) || error === BOOM || error.name === 'TimeoutError';
    return world.check(isKnown, `it fails with an error of nobody's: ${error.stack}`);
  }
  // After its `until`, reconnect takes any error for a lost connection.
  const mayMissError = ['return', "reconnect's until"].includes(stopOf(world, given));
  // A source's `until` may overtake the error that it was about to give.
  const isOvertaken = world.until && world.failedAt === world.stoppedAt && world.hasSourceFailed;
  if (mayMissError || isOvertaken || world.hasCaught || has(given, 'endsEarly')) return;
  world.check(!world.hasFailed, 'an error has become an end');
}

function checkDelivery(world, given) {
  const by = stopOf(world, given);
  const mayRefuse = world.hasUnstoppable || (world.hasPages && has(given, 'continues'));
  const wasCut = by === 'return' || (by === "reconnect's until" && mayRefuse);
  const hasLoss = wasCut || world.hasFailed || world.hasCaught || has(given, 'isLossy');
  const mayHideTimeout =
    by === "reconnect's until" && given.steps.some(({ name }) => name === 'timeout 2');
  if (endOf(world) !== END || hasLoss || mayHideTimeout) return;
  const delivered = itemsOf(world).flatMap(({ item }) => idsIn(item));
  const accounted = [...delivered.filter((id) => id !== 'undefined'), ...world.dropped].sort();
  world.check(
    isDeepStrictEqual(accounted, world.sent.toSorted()),
    `${world.sent} left the sources, but ${accounted} were delivered or dropped`,
  );
}

/** The same case with one pull at a time, where timing cannot change the result. */
async function checkAgainstSerial(world, given, clock) {
  if (world.hasFailed || world.stoppedAt !== undefined || has(given, 'isRacy')) return;
  const withoutAct = (part) => ({ ...part, act: undefined });
  const serial = await run(
    {
      ...given,
      source: withoutAct(given.source),
      steps: given.steps.map(withoutAct),
      reader: { kind: 'next', width: 1, delays: [0] },
      stop: { by: 'nothing', after: 0 },
    },
    clock,
  );
  if (serial.hasFailed) return; // reading ahead less, the first run did not get that far
  const [ours, theirs] = [world, serial].map((each) => JSON.stringify(itemsOf(each)));
  world.check(ours === theirs, `the pulls got ${ours}, but serial ones get ${theirs}`);
}

/** Gives what is wrong with a case, in words. */
export async function violationsOf(given, clock) {
  const world = await run(given, clock);
  if (!world.isOver) return [...world.violations, 'a pull or a close never settles'];
  checkNothingLeft(world);
  checkPromptStop(world, given);
  checkEnd(world, given);
  checkDelivery(world, given);
  await checkAgainstSerial(world, given, clock);
  return world.violations;
}
