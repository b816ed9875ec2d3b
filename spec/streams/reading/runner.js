/** Reads a stream in one way, and tells what came of it. */
import { errorMonitor } from 'node:events';
import { PassThrough } from 'node:stream';
import { discard, inCell, outcomeOf, PATIENCE, quiet, within } from '../cell.js';
import { MANY } from '../events.js';
import { nameOf } from '../faults.js';
import { activeResources, resourcesLeft } from '../leaks.js';
import { ignore, next } from '../peers.js';

/** Keeps a source that cannot be silent from ending. It does not compress well. */
const FILLER = MANY.map((_, seed) => noise(seed, 12_000));

function noise(seed, length) {
  let state = seed + 1;
  const digit = () => ((state = (state * 48_271) % 2_147_483_647) % 10).toString();
  return Array.from({ length }, digit).join('');
}

/** The monitor does not count as a listener, so an error that nobody hears is still thrown. */
function errorsOf(emitter) {
  const errors = [];
  emitter?.on?.(errorMonitor, (error) => errors.push(nameOf(error)));
  return errors;
}

async function play(way, kind, event, cell, { patience, isOurs }) {
  const origin = new PassThrough().on('error', ignore);
  cell.texts = event.ends ? event.sends : [...event.sends, ...FILLER];
  const opened = await kind.open(cell, origin);
  const { stream } = opened;
  // Ours has to close the stream itself, or the count of descriptors shows it.
  if (!isOurs && stream.destroy) cell.defer(() => discard(stream));
  cell.defer(() => origin.destroy());
  const [errors, partnerErrors] = [stream, opened.partner].map(errorsOf);

  opened.sent = next(origin, 'end');
  for (const item of event.sends) origin.write(item);
  if (event.ends) origin.end();

  const controller = new AbortController();
  const signal = event.aborts ? controller.signal : undefined;
  const { isStoppedFromOutside } = event;
  const open = () => way(stream, { signal, onChunk: cell.far.add, isStoppedFromOutside });
  const played = (async () => event.play({ open, opened, stream, origin, controller, cell }))();
  const outcome = await outcomeOf(played, cell, patience);
  await quiet();
  const seen = {
    outcome,
    isDestroyed: stream.destroyed,
    isLocked: stream.locked,
  };
  seen.neighbours = await within(PATIENCE, opened.neighbours?.());
  await quiet();
  const text = cell.far.text(event.ends && outcome === 'resolves');
  return { ...seen, text, errors: errors.join(), partnerErrors: partnerErrors.join() };
}

/** `resources` are those that would keep the process from exiting, once the far side has gone. */
export async function run(way, kind, event, options) {
  await quiet(); // mocha starts its timer only once a test has returned
  const before = activeResources();
  const result = await inCell(kind, event, (cell) => play(way, kind, event, cell, options));
  return { ...result, resources: await resourcesLeft(before, PATIENCE / 2) };
}
