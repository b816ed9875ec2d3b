/**
 * The steps of a chain: each async operator, and the others that have an async mechanism of their own.
 *   calls(world, p)  its calls, as `[method, ...arguments]` or a function of the source. `p` has
 *                    `size`, `ms`, `flag`, `delays`, `act` and the script of an `other` source.
 *   isLossy          it drops items, or repeats them, by their timing.
 *   endsEarly        it may end a source, or leave one, before that has failed.
 *   isRacy           the order or the grouping of its items depends on their timing.
 *   continues        it goes on from one source to another, so pages before that cannot stop.
 *   isUnstoppable    a graceful stop from outside does not pass it, since others may read its input.
 */
import { PassThrough } from 'node:stream';
import { aiter, rateLimit } from 'hiterator';
import { openSource } from './sources.js';
import { idsIn } from './world.js';

const same = (item) => item;
const step = (calls, traits) => ({ calls, ...traits });
const RACY = { isRacy: true };
const CONTINUING = { ...RACY, continues: true };
const LOSSY = { ...RACY, isLossy: true };
const CUTTING = { ...LOSSY, endsEarly: true };

/** The item, and then those of a source that is opened for it. */
const followedBy = (world, p) => (item) => aiter([String(item)]).concat(openSource(world, p.other));

const weightAt = (index) => [2, 0, 3, 1][index % 4];
const weighing = (world, p) => world.syncCallback(p, (_item, index) => weightAt(index));

/** Wraps a callback in the checks that no limit among `options` is passed. */
function limited(world, { concurrency, perKey, rate, weight }, callback) {
  const running = new Set();
  const starts = [];
  const lastIndexOfKey = new Map();
  return (item, index, context) => {
    const call = { key: perKey?.key(item, index) };
    if (perKey) {
      world.check(
        ![...running].some(({ key }) => key === call.key),
        'two calls of one key overlap',
      );
      world.check(!(lastIndexOfKey.get(call.key) > index), 'the calls of a key are out of order');
      lastIndexOfKey.set(call.key, index);
    }
    world.check(running.add(call).size <= concurrency, 'more calls run than the concurrency');
    starts.push(...Array(weight ? weightAt(index) : 1).fill(world.now));
    if (rate)
      world.check(!(starts.at(-rate.count - 1) > world.now - rate.ms), 'the rate is passed');
    const finish = () => running.delete(call);
    let result;
    try {
      result = callback(item, index, context);
      return result;
    } finally {
      if (result instanceof Promise) result.then(finish, finish);
      else finish();
    }
  };
}

const concurrently = (method, optionsOf, traits, result = same) =>
  step((world, p) => {
    const options = { concurrency: p.size, ...optionsOf(world, p) };
    return [[method, limited(world, options, world.callback(p, result)), options]];
  }, traits);

const byParity = { key: (_item, index) => index % 2 };

function retried(world, p) {
  const failOnce = (item, _index, { attempt }) => {
    if (attempt === 1) throw world.error('attempt', false);
    return item;
  };
  const retry = { times: 1, delay: p.ms, when: ({ message }) => message === 'attempt' };
  const options = { concurrency: p.size, retry, rate: { count: 2, ms: 3 }, drain: p.flag };
  return [['mapConcurrent', limited(world, options, world.callback(p, failOnce)), options]];
}

/** Counts an inner source as open until it has been closed or has ended. */
function flatMappedConcurrently(world, p) {
  let open = 0;
  const mapper = (item) => {
    world.check(++open <= p.size, 'more inner sources are open than the concurrency');
    return followedBy(world, p)(item).finally(() => open--);
  };
  return [['flatMapConcurrent', world.callback(p, mapper), { concurrency: p.size }]];
}

const dropEveryOther = (world) => (item, index) =>
  index % 2 === 0 || void idsIn(item).forEach((id) => world.dropped.add(id));

function caught(world, p) {
  const handler = () => ((world.hasCaught = true), openSource(world, p.other));
  return [['catch', world.callback(p, handler)]];
}

function abortedAfter(world, ms) {
  const { signal, abort } = world.controller();
  world.wait(ms).then(abort);
  return signal;
}

/** Under the name of its method. A method may have several. */
export const STEPS = {
  buffered: step((_, p) => [['buffered', p.size - 1]]),
  mapConcurrent: [
    concurrently('mapConcurrent', (_, p) => ({ buffer: p.ms % 3, drain: p.flag })),
    concurrently('mapConcurrent', () => ({ ordered: false }), RACY),
    concurrently('mapConcurrent', (_, p) => ({ perKey: byParity, ordered: p.flag }), RACY),
    concurrently('mapConcurrent', (_, p) => ({ rate: rateLimit({ count: 2, ms: p.ms }) })),
    concurrently('mapConcurrent', (world) => ({ signal: world.controller().signal, timeout: 50 })),
    step(retried),
    concurrently('mapConcurrent', (world, p) => ({
      rate: { count: 3, ms: p.ms },
      weight: weighing(world, p),
    })),
  ],
  walkConcurrent: concurrently(
    'walkConcurrent',
    (world, p) => ({
      children: world.syncCallback(p, (item) =>
        /child/.test(item) ? null : [world.send(`child${world.sent.length}`)],
      ),
    }),
    RACY,
  ),
  merge: step((world, p) => [['merge', openSource(world, p.other)]], RACY),
  flatMapConcurrent: step(flatMappedConcurrently, CONTINUING),
  combineLatest: step((world, p) => [['combineLatest', openSource(world, p.other)]], CUTTING),
  chunksWithin: [
    step((_, p) => [['chunksWithin', p.size, p.ms]], RACY),
    step(
      (world, p) => [['chunksWithin', 3, p.ms, { weight: weighing(world, p), maxWeight: p.size }]],
      RACY,
    ),
  ],
  throttle: [
    step((_, p) => [['throttle', p.ms]]),
    step((_, p) => [['throttle', p.ms, { latest: true }]], LOSSY),
  ],
  debounce: step((_, p) => [['debounce', p.ms]], LOSSY),
  switchMap: step((world, p) => [['switchMap', world.callback(p, followedBy(world, p))]], CUTTING),
  mapLatest: step((world, p) => [['mapLatest', world.callback(p, same)]], CUTTING),
  latest: step(() => [['latest']], LOSSY),
  share: [
    step((_, p) => [['share', { buffer: p.size, replay: p.ms % 3 }], aiter], {
      isUnstoppable: true,
    }),
    step(
      (_, p) => [
        ['share', { buffer: p.size }],
        (shared) => aiter(shared).zip(shared),
        ['map', ([item]) => item],
      ],
      { isUnstoppable: true },
    ),
    step(
      (_, p) => [
        ['share', { buffer: p.size, eager: true }],
        (shared) => aiter(shared).finally(shared.close),
      ],
      { isUnstoppable: true },
    ),
  ],
  withSignal: step((world) => [['withSignal', world.controller().signal]]),
  takeUntil: [
    step((world) => [['takeUntil', world.controller().signal]]),
    step((world, p) => [['takeUntil', abortedAfter(world, p.ms)]], CUTTING),
    step((world, p) => [['takeUntil', openSource(world, p.other)]], CUTTING),
  ],
  timeout: [
    step(() => [['timeout', 2 ** 30]]),
    step((_, p) => [['timeout', p.ms, { first: p.flag ? 9 : p.ms }]], RACY),
  ],
  catch: step(caught),
  through: [
    step(() => [['through', new PassThrough({ objectMode: true })]]),
    step(() => [['through', new TransformStream()]]),
  ],
  lines: step((_, p) => [
    [
      'map',
      (item) => (p.flag ? `${idsIn(item)}\n` : Buffer.from(`${idsIn(item)}\xff\n`, 'latin1')),
    ],
    ['lines', { fatal: p.flag }],
  ]),
  unlines: step(() => [['map', String], ['unlines']], RACY),
  toReadableStream: step(() => [['toReadableStream'], aiter], { isUnstoppable: true }),

  map: step((world, p) => [['map', world.callback(p, same)]]),
  filter: step((world, p) => [['filter', world.callback(p, dropEveryOther(world))]]),
  flatMap: step((world, p) => [['flatMap', world.callback(p, followedBy(world, p))]], CONTINUING),
  concat: step((world, p) => [['concat', openSource(world, p.other)]], CONTINUING),
  zipLongest: step(
    (world, p) => [
      ['zipLongest', openSource(world, p.other)],
      ['map', idsIn],
    ],
    RACY,
  ),
  chunks: step((_, p) => [['chunks', p.size]]),
  take: step((_, p) => [['take', p.size]], { isLossy: true, endsEarly: true }),
  finally: step((world, p) => [['finally', () => world.work(p.delays[0])]]),
  tee: step(() => [['tee'], ([one, other]) => aiter(one).zip(other), ['map', ([item]) => item]], {
    isUnstoppable: true,
  }),
};

/** Every step, by a name such as `throttle` or `throttle 2`. */
export const NAMED_STEPS = Object.fromEntries(
  Object.entries(STEPS).flatMap(([method, steps]) =>
    [steps].flat().map((each, at) => [at > 0 ? `${method} ${at + 1}` : method, each]),
  ),
);
