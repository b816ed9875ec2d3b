// Prints the most live heap, in MB, seen at ten points of one pipeline's run.
import { EventEmitter } from 'node:events';
import { PassThrough, Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import * as fn from 'hiterator/fn';
import { aiter, iter } from 'hiterator';
import { SERVICES } from '../workloads/services.js';
import { liveHeap } from './heap.js';

const [name, count] = [process.argv[2], Number(process.argv[3])];
let peak = 0;

function* rows() {
  for (let id = 1; id <= count; id++) {
    if (id % (count / 10) === 0) peak = Math.max(peak, liveHeap());
    yield { id };
  }
}

const streaming = (chain) =>
  chain
    .filter(({ id }) => id % 3)
    .flatMap((row) => [row, row])
    .chunks(100)
    .count();
const counted = (...steps) => fn.pipe(aiter(rows), ...steps, fn.count());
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
  reduceBy: () =>
    fn.pipe(
      rows,
      fn.reduceBy(
        ({ id }) => id % 100,
        (total) => total + 1,
        () => 0,
      ),
    ),
  create: () =>
    aiter(
      fn.create(
        async ({ push, ready, end }) => {
          for (const row of rows()) if (!push(row)) await ready();
          end();
        },
        { buffer: 100 },
      ),
    ).count(),
  async fromEvent() {
    const emitter = new EventEmitter();
    const counting = aiter(fn.fromEvent(emitter, 'row', { end: 'end' })).count();
    for (const row of rows()) {
      emitter.emit('row', row);
      if (row.id % 100 === 0) await nextTurn();
    }
    emitter.emit('end');
    await counting;
  },
  paginate() {
    const source = iter(rows);
    const load = () => {
      const items = source.toArray(2);
      return { items, next: items.length > 0 ? true : null };
    };
    return aiter(fn.paginate(load, { retry: 1 })).count();
  },
  interval: () => aiter(rows).zip(fn.interval(0)).count(),
  'retry, rate, timeout, settle and drain': () =>
    counted(
      fn.mapConcurrent(async (row) => row, {
        concurrency: 8,
        retry: 1,
        rate: { count: 1000, ms: 1 },
        timeout: 60_000,
        settle: true,
        drain: true,
      }),
    ),
  sample: () => iter(rows).sample(10),
  writeTo: () =>
    aiter(rows).writeTo(
      new Writable({ objectMode: true, write: (_row, _encoding, done) => setImmediate(done) }),
    ),
  combineLatest: () =>
    aiter(rows)
      .combineLatest([1], aiter.fromEvent(new EventEmitter(), 'never').prepend(0))
      .take(count - 1)
      .count(),
  'takeUntil one promise, in inner chains'() {
    const never = new Promise(() => {});
    return aiter(rows)
      .flatMap((row) => aiter([row]).takeUntil(never))
      .count();
  },
  // A tuple is kept until the task ends, and its branch until a later one.
  'tuples that nobody holds': () =>
    aiter(rows)
      .map((row) => fn.tuple(row.id, row))
      .chunks(1000)
      .forEach(async () => {
        await nextTurn();
        globalThis.gc();
        await nextTurn();
      }),
  switchMap: () => counted(fn.switchMap(async (row) => [row])),
  'takeUntil and latest': () => counted(fn.takeUntil(new Promise(() => {})), fn.latest()),
  through: () => counted(fn.through(new PassThrough({ objectMode: true }))),
  'tee with a buffer': () => Promise.all(fn.tee(2, { buffer: 10 })(aiter(rows)).map(fn.count())),
};

await (PIPELINES[name] ?? SERVICES[name])(rows);
console.log(peak / 2 ** 20);
