// As in sync.js. `loop` is a plain `for await`. No timer here is waited for.
import { EventEmitter, on } from 'node:events';
import { PassThrough, Readable, Writable } from 'node:stream';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';

const WAITS_FOR_TIMERS = 'Even at 0 ms each item waits for a timer, which is all that would show.';
const MINUTE = 60_000;
const concurrency = 8;
const load = async (node) => node;
const double = async (n) => n * 2;

async function sumOf(source) {
  let sum = 0;
  for await (const n of source) sum += n;
  return sum;
}

async function lastOf(source) {
  let last;
  for await (const item of source) last = item;
  return last;
}

const plainSum = ({ stream }) => sumOf(stream());
const plainLast = ({ stream }) => lastOf(stream());
const sumOfBoth = async ({ stream }) => (await sumOf(stream())) + (await sumOf(stream()));

async function sumOfDoubles({ stream }) {
  let sum = 0;
  for await (const n of stream()) sum += await double(n);
  return sum;
}

async function sumOfPairs({ stream }) {
  let sum = 0;
  for await (const n of stream()) for (const part of [n, 1]) sum += part;
  return sum;
}

async function sumOfChunkHeads({ stream }) {
  let sum = 0;
  let chunk = [];
  for await (const n of stream()) {
    if (chunk.push(n) < 5) continue;
    sum += chunk[0];
    chunk = [];
  }
  return sum;
}

async function* twice(n) {
  yield n;
  yield 1;
}

/** Emits once the listeners are on, with a pause after each hundred for the reader. */
function emitting(numbers) {
  const emitter = new EventEmitter();
  (async () => {
    for (let at = 0; at < numbers.length; at++) {
      if (at % 100 === 0) await new Promise(setImmediate);
      emitter.emit('item', numbers[at]);
    }
    emitter.emit('end');
  })();
  return emitter;
}

const loadPage = async (numbers, from = 0) => ({
  items: numbers.slice(from, from + 10),
  next: from + 10 < numbers.length ? from + 10 : null,
});

async function summingInto(write) {
  let sum = 0;
  await write(
    new Writable({
      objectMode: true,
      write(n, _encoding, done) {
        sum += n;
        done();
      },
    }),
  );
  return sum;
}

export default ({ iter, aiter, rateLimit, rx, pMapIterable }) => {
  const rxSum = (observable) =>
    rx.lastValueFrom(observable.pipe(rx.reduce((sum, n) => sum + n, 0)));
  const mapConcurrentWith = (options) => ({
    ours: ({ stream }) => aiter(stream()).mapConcurrent(double, options).sum(),
    loop: sumOfDoubles,
  });

  return {
    'aiter.from': {
      ours: ({ stream }) => aiter(stream()).sum(),
      loop: plainSum,
      rxjs: ({ stream }) => rxSum(rx.from(stream())),
    },
    toAsync: {
      ours: ({ numbers }) => iter(numbers).toAsync().sum(),
      loop: ({ numbers }) => sumOf(numbers),
    },
    'map, async': {
      ours: ({ stream }) => aiter(stream()).map(double).sum(),
      loop: sumOfDoubles,
      rxjs: ({ stream }) => rxSum(rx.from(stream()).pipe(rx.concatMap(double))),
    },
    'filter, async, for await': {
      ours: ({ stream }) => sumOf(aiter(stream()).filter((n) => n % 3 > 0)),
      async loop({ stream }) {
        let sum = 0;
        for await (const n of stream()) if (n % 3 > 0) sum += n;
        return sum;
      },
    },
    'flatMap, async': {
      ours: ({ stream }) =>
        aiter(stream())
          .flatMap((n) => [n, 1])
          .sum(),
      loop: sumOfPairs,
      rxjs: ({ stream }) => rxSum(rx.from(stream()).pipe(rx.concatMap((n) => [n, 1]))),
    },
    'chunks, async': {
      ours: ({ stream }) =>
        aiter(stream())
          .chunks(5)
          .sum((chunk) => chunk[0]),
      loop: sumOfChunkHeads,
    },
    'concat, async': {
      ours: ({ stream }) => aiter(stream()).concat(stream()).sum(),
      loop: sumOfBoth,
    },
    'zip, async': {
      ours: ({ stream }) =>
        aiter(stream())
          .zip(stream())
          .sum(([a, b]) => a + b),
      loop: sumOfBoth,
      rxjs: ({ stream }) => rxSum(rx.zip(stream(), stream()).pipe(rx.map(([a, b]) => a + b))),
    },
    'tee, async': {
      ours({ stream }) {
        const [first, second] = aiter(stream()).tee();
        return Promise.all([aiter(first).sum(), aiter(second).sum()]);
      },
      loop: async ({ stream }) => Array(2).fill(await sumOf(stream())),
    },

    'aiter.merge': {
      only: 'class',
      ours: ({ stream }) => aiter.merge(stream(), stream()).sum(),
      loop: sumOfBoth,
    },
    'aiter.create': {
      ours: ({ numbers }) =>
        aiter
          .create(
            async ({ push, ready, end }) => {
              for (const n of numbers) if (!push(n)) await ready();
              end();
            },
            { buffer: 100 },
          )
          .sum(),
      loop: plainSum,
    },
    'aiter.fromEvent': {
      ours: ({ numbers }) => sumOf(aiter.fromEvent(emitting(numbers), 'item', { end: 'end' })),
      loop: plainSum,
      async node({ numbers }) {
        let sum = 0;
        for await (const [n] of on(emitting(numbers), 'item', { close: ['end'] })) sum += n;
        return sum;
      },
      rxjs({ numbers }) {
        const emitter = emitting(numbers);
        return rxSum(
          rx.fromEvent(emitter, 'item').pipe(rx.takeUntil(rx.fromEvent(emitter, 'end'))),
        );
      },
    },
    'aiter.fromObservable': {
      ours: ({ numbers }) =>
        aiter
          .fromObservable({
            subscribe(observer) {
              for (const n of numbers) observer.next(n);
              observer.complete();
              return { unsubscribe() {} };
            },
          })
          .sum(),
      loop: plainSum,
    },
    'aiter.paginate': {
      ours: ({ numbers }) => aiter.paginate((from) => loadPage(numbers, from)).sum(),
      loop: ({ numbers }) =>
        sumOf(
          (async function* () {
            for (let from = 0; from !== null;) {
              const { items, next } = await loadPage(numbers, from);
              yield* items;
              from = next;
            }
          })(),
        ),
    },
    'aiter.defer': {
      ours: ({ stream }) => aiter.defer(stream).sum(),
      loop: plainSum,
      rxjs: ({ stream }) => rxSum(rx.defer(stream)),
    },
    'aiter.reconnect': {
      ours: ({ stream }) => aiter.reconnect(stream, { retry: 1 }).sum(),
      loop: plainSum,
      rxjs: ({ stream }) => rxSum(rx.defer(stream).pipe(rx.retry(1))),
    },
    'aiter.interval': { untimed: WAITS_FOR_TIMERS },

    buffered: {
      ours: ({ stream }) => aiter(stream()).map(double).buffered(concurrency).sum(),
      loop: sumOfDoubles,
    },
    mapConcurrent: {
      ...mapConcurrentWith({ concurrency }),
      'p-map': ({ stream }) => sumOf(pMapIterable(stream(), double, { concurrency })),
      rxjs: ({ stream }) => rxSum(rx.from(stream()).pipe(rx.mergeMap(double, concurrency))),
    },
    'mapConcurrent, unordered': mapConcurrentWith({ concurrency, ordered: false }),
    'mapConcurrent, retry': mapConcurrentWith({ concurrency, retry: 2 }),
    'mapConcurrent, timeout': mapConcurrentWith({ concurrency, timeout: MINUTE }),
    'mapConcurrent, perKey': mapConcurrentWith({ concurrency, perKey: { key: (n) => n % 16 } }),
    walkConcurrent: {
      ours: ({ tree }) =>
        aiter([tree])
          .walkConcurrent(load, { concurrency, children: (node) => node.children })
          .sum((node) => node.id),
      async loop({ tree }) {
        const queue = [tree];
        let sum = 0;
        for (const next of queue) {
          const node = await load(next);
          queue.push(...node.children);
          sum += node.id;
        }
        return sum;
      },
    },
    'mapConcurrent, settle': {
      ours: ({ stream }) =>
        aiter(stream())
          .mapConcurrent(double, { concurrency, settle: true })
          .sum(({ value }) => value),
      loop: sumOfDoubles,
    },
    // The limit is never reached. The `rate` part checks one that is.
    rateLimit: {
      ours: ({ stream, size }) =>
        aiter(stream())
          .mapConcurrent(double, { concurrency, rate: rateLimit({ count: size * 2, ms: 1 }) })
          .sum(),
      loop: sumOfDoubles,
    },

    merge: {
      ours: ({ stream }) => aiter(stream()).merge(stream()).sum(),
      loop: sumOfBoth,
      rxjs: ({ stream }) => rxSum(rx.merge(stream(), stream())),
    },
    'merge, of four': {
      ours: ({ stream }) => aiter(stream()).merge(stream(), stream(), stream()).sum(),
      loop: async (data) => (await sumOfBoth(data)) + (await sumOfBoth(data)),
      rxjs: ({ stream }) => rxSum(rx.merge(stream(), stream(), stream(), stream())),
    },
    flatMapConcurrent: {
      ours: ({ stream }) =>
        aiter(stream())
          .flatMapConcurrent((n) => [n, 1], { concurrency })
          .sum(),
      loop: sumOfPairs,
      rxjs: ({ stream }) => rxSum(rx.from(stream()).pipe(rx.mergeMap((n) => [n, 1], concurrency))),
    },
    'flatMapConcurrent, of generators': {
      ours: ({ stream }) => aiter(stream()).flatMapConcurrent(twice, { concurrency }).sum(),
      async loop({ stream }) {
        let sum = 0;
        for await (const n of stream()) for await (const part of twice(n)) sum += part;
        return sum;
      },
      rxjs: ({ stream }) => rxSum(rx.from(stream()).pipe(rx.mergeMap(twice, concurrency))),
    },
    // Which items these drop depends on a race, so only the last is compared.
    combineLatest: {
      ours: ({ stream }) => aiter(stream()).combineLatest(stream()).last(),
      loop: ({ stream }) => Promise.all([lastOf(stream()), lastOf(stream())]),
      rxjs: ({ stream }) => rx.lastValueFrom(rx.combineLatest([stream(), stream()])),
    },
    switchMap: {
      ours: ({ stream }) =>
        aiter(stream())
          .switchMap((n) => [n])
          .last(),
      loop: plainLast,
      rxjs: ({ stream }) => rx.lastValueFrom(rx.from(stream()).pipe(rx.switchMap((n) => [n]))),
    },
    mapLatest: {
      ours: ({ stream }) =>
        aiter(stream())
          .mapLatest(async (n) => n)
          .last(),
      loop: plainLast,
      rxjs: ({ stream }) => rx.lastValueFrom(rx.from(stream()).pipe(rx.switchMap(async (n) => n))),
    },
    latest: { ours: ({ stream }) => aiter(stream()).latest().last(), loop: plainLast },

    chunksWithin: {
      ours: ({ stream }) =>
        aiter(stream())
          .chunksWithin(5, MINUTE)
          .sum((chunk) => chunk[0]),
      loop: sumOfChunkHeads,
      rxjs: ({ stream }) =>
        rxSum(
          rx.from(stream()).pipe(
            rx.bufferTime(MINUTE, null, 5),
            rx.map((chunk) => chunk[0] ?? 0),
          ),
        ),
    },
    throttle: { untimed: WAITS_FOR_TIMERS },
    share: {
      ours({ stream }) {
        const shared = aiter(stream()).share();
        return Promise.all([aiter(shared).sum(), aiter(shared).sum()]);
      },
      loop: ({ stream }) => sumOf(stream()).then((sum) => [sum, sum]),
      rxjs({ stream }) {
        const shared = rx.from(stream()).pipe(rx.share());
        return Promise.all([rxSum(shared), rxSum(shared)]);
      },
    },
    debounce: {
      ours: ({ stream }) => aiter(stream()).debounce(MINUTE).last(),
      loop: plainLast,
      rxjs: ({ stream }) => rx.lastValueFrom(rx.from(stream()).pipe(rx.debounceTime(MINUTE))),
    },

    withSignal: {
      ours: ({ stream }) => aiter(stream()).withSignal(new AbortController().signal).sum(),
      loop: plainSum,
      rxjs: ({ stream }) =>
        rxSum(
          rx.from(stream()).pipe(rx.takeUntil(rx.fromEvent(new AbortController().signal, 'abort'))),
        ),
    },
    takeUntil: {
      ours: ({ stream }) =>
        aiter(stream())
          .takeUntil(new Promise(() => {}))
          .sum(),
      loop: plainSum,
      rxjs: ({ stream }) => rxSum(rx.from(stream()).pipe(rx.takeUntil(new Promise(() => {})))),
    },
    timeout: {
      ours: ({ stream }) => aiter(stream()).timeout(MINUTE).sum(),
      loop: plainSum,
      rxjs: ({ stream }) => rxSum(rx.from(stream()).pipe(rx.timeout(MINUTE))),
    },
    catch: {
      ours: ({ stream }) =>
        aiter(stream())
          .catch(() => [])
          .sum(),
      loop: plainSum,
      rxjs: ({ stream }) => rxSum(rx.from(stream()).pipe(rx.catchError(() => []))),
    },

    lines: {
      ours: ({ text }) =>
        aiter(text())
          .lines()
          .sum((line) => line.length),
      async loop({ text }) {
        const decoder = new TextDecoder();
        let [letters, rest] = [0, ''];
        for await (const chunk of text()) {
          const lines = (rest + decoder.decode(chunk, { stream: true })).split('\n');
          rest = lines.pop();
          for (const line of lines) letters += line.length;
        }
        return letters + rest.length;
      },
      async node({ text }) {
        let letters = 0;
        for await (const line of createInterface({ input: Readable.from(text()) }))
          letters += line.length;
        return letters;
      },
    },
    unlines: {
      ours: ({ stream }) => aiter(stream()).map(String).unlines().join(''),
      async loop({ stream }) {
        let text = '';
        for await (const n of stream()) text += `${n}\n`;
        return text;
      },
    },
    toReadableStream: {
      ours: ({ stream }) => sumOf(aiter(stream()).toReadableStream()),
      loop: plainSum,
      node: ({ stream }) => sumOf(ReadableStream.from(stream())),
    },
    through: {
      ours: ({ stream }) =>
        aiter(stream())
          .through(new PassThrough({ objectMode: true }))
          .sum(),
      loop: plainSum,
      node: ({ stream }) => pipeline(stream(), new PassThrough({ objectMode: true }), sumOf),
    },
    writeTo: {
      ours: ({ stream }) => summingInto((sink) => aiter(stream()).writeTo(sink)),
      loop: plainSum,
      node: ({ stream }) => summingInto((sink) => pipeline(stream(), sink)),
    },
  };
};
