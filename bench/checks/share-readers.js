// Prints the live heap, in MB, of a share with a long replay and that many readers that have not read yet.
import { aiter } from 'hiterator';
import { liveHeap } from './heap.js';

const REPLAY = 200_000;

const shared = aiter.range().share({ replay: REPLAY, keepOpen: true });
await aiter(shared).take(REPLAY).count();
const readers = Array.from({ length: Number(process.argv[2]) }, () => aiter(shared));
console.log(liveHeap() / 2 ** 20);
await Promise.all(readers.map((reader) => reader.return()));
