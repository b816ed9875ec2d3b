/** Writes to a stream in one way, and tells what came of it. */
import { getEventListeners } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { discard, inCell, outcomeOf, PATIENCE, quiet, within } from './cell.js';
import { LAST } from './events.js';
import { watchListeners } from './leaks.js';
import { ignore, next } from './peers.js';

/** Unlike a generator, it answers `return` while a pull is pending. */
function countedSource(items, encode) {
  const iterator = (async function* () {
    for await (const item of items) yield encode(item);
  })();
  const source = {
    closes: 0,
    isOver: false,
    [Symbol.asyncIterator]: () => source,
    next() {
      const pull = source.closes > 0 ? Promise.resolve({ done: true }) : iterator.next();
      // Runs just before the caller hears of it, since a close while a pull is pending is right.
      const note = (isLast) => (source.isOver ||= isLast && source.closes === 0);
      pull.then(
        ({ done }) => note(done),
        () => note(true),
      );
      return pull;
    },
    async return() {
      source.closes++;
      return { done: true };
    },
  };
  return source;
}

const sidesOf = (stream) =>
  stream.writable instanceof Object ? [stream.writable, stream.readable] : [stream];

async function withWriter(stream, action) {
  const writer = stream.getWriter();
  action(writer).catch(ignore);
  await nextTurn();
  writer.releaseLock();
}

/** What an event can do to the open stream. */
function controlsOf(kind, opened, cell) {
  const [input] = sidesOf(opened.stream);
  const encode = (item) => kind.encode?.(item, cell) ?? item;
  return {
    encode,
    destroy: opened.destroy ?? ((error) => void input.destroy(error)),
    leave: opened.leave,
    hangUp: () => opened.hangUp().then(quiet),
    arrival: (word) => (kind.takesNoBody || opened.text ? nextTurn() : cell.far.has(word)),
    async end(last) {
      if (kind.isWeb) {
        const writer = input.getWriter();
        if (last) await writer.write(last);
        writer.releaseLock();
        return withWriter(input, (writer) => writer.close());
      }
      if (last) input.write(encode(last));
      input.end();
    },
    failWrite(item) {
      if (kind.isWeb) {
        // A transform takes a write only while its output is being read.
        const reader = opened.stream.readable?.getReader();
        reader?.read().catch(ignore);
        return withWriter(input, (writer) => writer.write(item)).then(() => reader?.releaseLock());
      }
      const failed = Promise.race([next(input, 'error'), next(input, 'close')]);
      input.write(encode(item));
      return failed;
    },
  };
}

async function play(call, kind, event, cell, { patience, isOurs }) {
  const opened = await kind.open(cell);
  const { stream } = opened;
  const sides = sidesOf(stream);
  const controller = new AbortController();
  Object.assign(cell, controlsOf(kind, opened, cell), { abort: (why) => controller.abort(why) });
  // Ours has to close the stream itself, or the count of descriptors shows it.
  if (!isOurs && !kind.isWeb) cell.defer(() => sides.forEach(discard));

  if (event.before) {
    if (!kind.isWeb) sides[0].on('error', ignore);
    await event.before(cell);
    if (!event.aborts) await opened.done;
    await quiet();
  }

  const source = countedSource(event.source(cell), cell.encode);
  const watches = sides.map(watchListeners);
  const signal = event.aborts ? controller.signal : undefined;
  const called = (async () => call({ source, stream, signal, kind, event, cell, opened }))();
  const outcome = await outcomeOf(called, cell, patience);
  if (outcome === 'hangs' || outcome.startsWith('crashes')) return { outcome };

  const { closes, isOver } = source;
  const isLocked = stream.locked;
  let listeners;
  if (event.staysUsable) {
    await quiet();
    listeners = watches.flatMap((added) => added());
    await cell.end(LAST);
    await within(PATIENCE, cell.arrival('last'));
  }
  const peer = await within(PATIENCE, opened.done);
  const bytes = opened.text?.() ?? cell.far.text(outcome === 'resolves');
  await quiet();
  listeners ??= watches.flatMap((added) => added());
  if (getEventListeners(controller.signal, 'abort').length > 0) listeners.push('abort');
  const hasFailed = !event.staysUsable && (outcome !== 'resolves' || stream.destroyed);
  return {
    hasSettled: true,
    outcome,
    bytes,
    peer,
    closes,
    isOver,
    source,
    listeners,
    isLocked,
    hasFailed,
  };
}

export const run = (call, kind, event, options) =>
  inCell(kind, event, (cell) => play(call, kind, event, cell, options));
