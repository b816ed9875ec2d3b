// Prints the most live heap, in MB, seen at ten points of one pipeline's run.
import { aiter, iter } from '../../dist/esm/lib/index.js';

const [name, count] = [process.argv[2], Number(process.argv[3])];
let peak = 0;

function* rows() {
  for (let id = 1; id <= count; id++) {
    if (id % (count / 10) === 0) {
      globalThis.gc();
      peak = Math.max(peak, process.memoryUsage().heapUsed);
    }
    yield { id };
  }
}

const streaming = (chain) =>
  chain
    .filter(({ id }) => id % 3)
    .flatMap((row) => [row, row])
    .chunks(100)
    .count();
const PIPELINES = {
  sync: () => streaming(iter(rows)),
  async: () => streaming(aiter(rows)),
  mapConcurrent: () =>
    aiter(rows)
      .mapConcurrent(async (row) => row, { concurrency: 8 })
      .buffered(4)
      .count(),
  'merge with a silent source': () =>
    aiter(rows)
      .merge({ next: () => new Promise(() => {}) })
      .take(count)
      .count(),
  'withSignal and timeout': () =>
    aiter(rows).withSignal(new AbortController().signal).timeout(60_000).count(),
  'tee and chunksWithin': () =>
    aiter(rows)
      .tee()
      .reduce((a, b) => a.zip(b))
      .chunksWithin(100, 60_000)
      .count(),
};

await PIPELINES[name]();
console.log(peak / 2 ** 20);
