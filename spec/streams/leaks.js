import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** libuv opens a spare descriptor with its first socket, and keeps it. */
export async function warmUp() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  await once(server.close(), 'close');
}

export const openDescriptors = () => readdirSync('/dev/fd').length;

/** How many things keep the process alive. */
export const activeResources = () => process.getActiveResourcesInfo().length;

/** No event tells that one has been closed, so this polls. */
const leftOf = (count) => async (before, patience) => {
  for (let tries = 0; tries < patience && count() > before; tries++) await sleep(1);
  return Math.max(0, count() - before);
};

export const descriptorsLeft = leftOf(openDescriptors);
export const resourcesLeft = leftOf(activeResources);

const listenersOf = (emitter) =>
  (emitter.eventNames?.() ?? []).flatMap((event) =>
    emitter.listeners(event).map((listener) => ({ event, listener })),
  );

/** Gives a function that lists the events that have gained a listener since. */
export function watchListeners(emitter) {
  const before = new Set(listenersOf(emitter).map(({ listener }) => listener));
  return () =>
    listenersOf(emitter)
      .filter(({ listener }) => !before.has(listener))
      .map(({ event }) => String(event));
}
