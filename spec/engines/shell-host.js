import 'core-js/actual/array/to-reversed.js';
import 'core-js/actual/array/to-sorted.js';
import 'core-js/actual/array/to-spliced.js';
import 'abortcontroller-polyfill/dist/abortcontroller-polyfill-only.js';
import 'web-streams-polyfill/polyfill';
import { Event, EventTarget } from 'event-target-shim';

Object.assign(globalThis, { Event, EventTarget });
globalThis.crypto = {
  getRandomValues: (bytes) => bytes.set(bytes.map(() => Math.random() * 256)),
};
for (const name of ['dispose', 'asyncDispose']) Symbol[name] ??= Symbol(`Symbol.${name}`);

AbortSignal.abort ??= (reason) => {
  const controller = new AbortController();
  controller.abort(reason);
  return controller.signal;
};
