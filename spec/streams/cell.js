/** A cell is a kind of stream and an event. Each is run once in our way and once in the platform's. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { catchStrays } from '../support/strays.js';
import { deferred } from '../support/time.js';
import { farEnd } from './far-end.js';
import { nameOf } from './faults.js';
import { descriptorsLeft, openDescriptors, warmUp } from './leaks.js';
import { ignore } from './peers.js';

/** Only a failing cell waits this long. */
export const PATIENCE = 10_000;
/** For a known hang of theirs. On a busy machine a slow call counts as one too, which is allowed. */
export const SHORT_PATIENCE = 20;

export async function within(ms, promise) {
  const { promise: late, resolve } = deferred();
  const timer = setTimeout(resolve, ms, 'hangs');
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

/** Lets a stream in memory do all that it has begun: each of its steps takes a turn. */
export async function quiet() {
  for (let turn = 0; turn < 6; turn++) await nextTurn();
}

export function outcomeOf(call, cell, patience) {
  const settled = call.then(
    () => 'resolves',
    (error) => `rejects: ${nameOf(error)}`,
  );
  return within(patience, Promise.race([settled, cell.crashed]));
}

export function discard(stream) {
  stream.on('error', ignore);
  // A mock has nothing to close, and its `destroy` throws.
  if (!stream._getData) stream.destroy();
}

/** Gives what `play` gives, with the errors that nobody heard and the descriptors left open. */
export async function inCell(kind, event, play) {
  const descriptors = openDescriptors();
  const cleanups = [];
  const strays = [];
  const crash = deferred();
  const restore = catchStrays((error) => {
    strays.push(error?.stack ?? error);
    crash.resolve(`crashes: ${nameOf(error)}`);
  });
  const cell = {
    fault: event.fault,
    far: farEnd(kind.decode),
    crashed: crash.promise,
    defer: (cleanup) => cleanups.unshift(cleanup),
  };
  const result = { strays };
  try {
    Object.assign(result, await play(cell));
  } finally {
    for (const cleanup of cleanups) await cleanup();
    result.descriptors = await descriptorsLeft(descriptors, PATIENCE / 2);
    await quiet();
    restore();
  }
  return result;
}

/** Declares a test for each cell that applies. `check` gets the differences that match it. */
export function crossCells({ kinds, events, differences }, check) {
  before(warmUp);
  for (const kind of kinds) {
    describe(kind.name, function () {
      this.timeout(8 * PATIENCE);
      for (const event of events) {
        const needs = [event.fault, event.needs].flat();
        if (!needs.every((need) => !need || kind.can.includes(need))) continue;
        const matching = differences.filter(
          ({ kinds = /./, events = /./ }) => kinds.test(kind.name) && events.test(event.name),
        );
        it(event.name, () => check(kind, event, matching));
      }
    });
  }
}
