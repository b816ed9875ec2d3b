import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { scatter, sequence } from '../sequences.js';

/**
 * Enough for every JIT to settle. At ten times this, results outgrow V8's young heap, and the
 * workloads that collect time the system's page faults more than any library.
 */
export const SIZE = 20_000;

export const numbers = sequence(SIZE, scatter);
export const others = sequence(SIZE, (index) => scatter(index) * 2);
export const orders = sequence(SIZE, (id) => ({
  id,
  isPaid: id % 4 > 0,
  price: scatter(id) / 100,
  quantity: (id % 5) + 1,
  region: `region-${id % 12}`,
}));
export const shortLists = sequence(SIZE / 10, (row) => numbers.slice(row * 10, row * 10 + 10));
export const nested = sequence(SIZE / 4, (row) => ({ parts: numbers.slice(row * 4, row * 4 + 4) }));
export const set = new Set(sequence(SIZE, (index) => index * 3));
export const map = new Map(sequence(SIZE, (index) => [index, scatter(index)]));

/** Real text, prose and code: the DOM declarations that TypeScript ships. */
export const textFile = new URL(
  '../../../node_modules/typescript/lib/lib.dom.d.ts',
  import.meta.url,
);
export const textLines = readFileSync(textFile, 'utf8').split('\n');

export function* naturals() {
  for (let number = 0; ; number++) yield number;
}

export async function* asyncNumbers(count = SIZE) {
  for (let index = 0; index < count; index++) yield scatter(index);
}

/** Emits the numbers as `item` events, a hundred in each turn of the event loop, and then `end`. */
export function numberEvents() {
  const emitter = new EventEmitter();
  (async () => {
    for (const [index, number] of numbers.entries()) {
      if (index % 100 === 0) await nextTurn();
      emitter.emit('item', number);
    }
    emitter.emit('end');
  })();
  return emitter;
}

const gzippedText = gzipSync(readFileSync(textFile));

export async function* gzippedChunks() {
  for (let from = 0; from < gzippedText.length; from += 16_384)
    yield gzippedText.subarray(from, from + 16_384);
}
