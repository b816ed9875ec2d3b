// Prints the live heap, in bytes a character, while `lines` holds a line that came a byte at a time.
import { aiter } from 'hiterator';
import { liveHeap } from './heap.js';

const LENGTH = 2_000_000;

function* bytes() {
  const before = liveHeap();
  for (let at = 0; at < LENGTH; at++) yield Uint8Array.of(97 + (at % 26));
  console.log((liveHeap() - before) / LENGTH);
}

await aiter(bytes()).lines().count();
