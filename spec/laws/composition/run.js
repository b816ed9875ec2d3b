/** Builds the chain of a case, and reads it on a fake clock until nothing is left to happen. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { aiter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { READERS } from './readers.js';
import { openSource } from './sources.js';
import { NAMED_STEPS } from './steps.js';
import { World } from './world.js';

/** A chain that needs more turns of the clock is taken to be endless. */
const MAX_TURNS = 20_000;

function apply(world, source, call) {
  if (typeof call === 'function') return call(source);
  const [method, ...args] = call;
  if (world.face === 'fn') return fn[method](...args)(source);
  return (method in source ? source : aiter(source))[method](...args);
}

function chainOf(world, { source, steps }) {
  let chain = openSource(world, source);
  if (world.face === 'class') chain = aiter(chain);
  for (const step of steps) {
    const { calls, isUnstoppable } = NAMED_STEPS[step.name];
    if (isUnstoppable) world.hasUnstoppable = true;
    for (const call of calls(world, step)) chain = apply(world, chain, call);
  }
  return chain;
}

function stoppableChainOf(world, given, signal) {
  const { by } = given.stop;
  if (by === "reconnect's until") {
    const { reconnect } = world.face === 'fn' ? fn : aiter;
    return reconnect(() => chainOf(world, given), { retry: 0, until: signal });
  }
  if (by === 'until') world.until = signal;
  const chain = chainOf(world, given);
  return by === 'abort' ? apply(world, chain, ['withSignal', signal]) : chain;
}

/** Gives the world, with the `outcomes` of the pulls, and the times `stoppedAt` and `settledAt`. */
export async function run(given, clock) {
  const world = new World(clock, given.face);
  const { signal, abort } = world.controller();
  const chain = stoppableChainOf(world, given, signal);
  let left;
  world.stop = () => {
    if (given.stop.by === 'nothing' || world.stoppedAt !== undefined || world.outcomes) return;
    world.stoppedAt = world.now;
    if (given.stop.by !== 'return') return abort();
    left = Promise.resolve()
      .then(() => reader.leave())
      .then(() => (world.leftAt = world.now));
  };
  const reader = READERS[given.reader.kind](world, chain, given.reader);
  Promise.resolve(world.wait(given.stop.after)).then(world.stop);
  reader.outcomes.then(async (outcomes) => {
    Object.assign(world, { outcomes, settledAt: world.now });
    await left;
    world.isOver = true;
  });

  for (let turn = 0; turn < MAX_TURNS; turn++) {
    await nextTurn();
    // A cancelled web stream gives a callback that is still running some time.
    if (world.isOver && world.callbacks === 0)
      world.timersLeft ??= clock.countTimers() - world.ownTimers;
    if (clock.countTimers() === 0) return world;
    clock.next();
  }
  world.check(false, 'it goes on for ever');
  clock.reset();
  return world;
}
