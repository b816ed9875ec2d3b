/**
 * Each kind makes a source of `script.count` ids, which waits before each, and then ends, fails or
 * falls silent. It tells the world what has left it, and whether it has been released.
 */
import { Readable } from 'node:stream';
import { aiter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { SILENCE } from './world.js';

const END = Symbol('end');

/** Gives a function that waits for the next id or the end, or rejects. */
function playerOf(world, { count, delays, ending, act }, name, isStopped) {
  let calls = 0;
  return async () => {
    const at = calls++;
    const throws = world.perform(act, at);
    const isLast = at >= count;
    await world.wait(isLast && ending === 'silence' ? SILENCE : delays[at % delays.length]);
    if (throws || (at === count && ending === 'error')) {
      world.hasSourceFailed = true;
      throw world.error(name, !isStopped());
    }
    return isLast ? END : `${name}_${at}`;
  };
}

const facesOf = (world) => (world.face === 'fn' ? fn : aiter);

function iterator(world, script, name) {
  const state = { closes: 0, isOver: false };
  const play = playerOf(world, script, name, () => state.closes > 0 || state.isOver);
  let latest;
  async function next() {
    if (state.closes > 0 || state.isOver) return { done: true };
    const id = await play().catch((error) => {
      state.isOver = true;
      throw error;
    });
    state.isOver = id === END;
    return state.isOver ? { done: true } : { value: world.send(id), done: false };
  }
  const source = {
    [Symbol.asyncIterator]: () => source,
    next() {
      const earlier = latest;
      let settle;
      latest = new Promise((resolve) => (settle = resolve));
      const result = earlier ? earlier.then(next) : next();
      result.then(settle, settle);
      return result;
    },
    return: async () => (state.closes++, { done: true }),
  };
  return [source, () => state.closes === 1 || (state.closes === 0 && state.isOver)];
}

function generator(world, script, name) {
  let isRunning = false;
  const play = playerOf(world, script, name, () => false);
  async function* items() {
    isRunning = true;
    try {
      for (let id; (id = await play()) !== END;) yield world.send(id);
    } finally {
      isRunning = false;
    }
  }
  return [items(), () => !isRunning];
}

function webStream(world, script, name) {
  let ends = 0;
  const play = playerOf(world, script, name, () => ends > 0);
  async function pull(controller) {
    try {
      const id = await play();
      if (ends > 0) return;
      if (id !== END) return controller.enqueue(world.send(id));
      controller.close();
    } catch (error) {
      if (ends > 0) return;
      controller.error(error);
    }
    ends++;
  }
  const stream = new ReadableStream({ pull, cancel: () => void ends++ }, { highWaterMark: 0 });
  return [stream, () => ends === 1 && !stream.locked];
}

function nodeStream(world, script, name) {
  const play = playerOf(world, script, name, () => stream.destroyed);
  const push = (id) => stream.destroyed || stream.push(id === END ? null : world.send(id));
  const read = () => void play().then(push, (error) => stream.destroy(error));
  const stream = new Readable({ objectMode: true, highWaterMark: 1, read });
  return [stream, () => stream.destroyed];
}

function pushed(world, script, name) {
  let [starts, cleanups] = [0, 0];
  const play = playerOf(world, script, name, () => cleanups > 0);
  async function produce({ push, end, signal }) {
    await undefined; // so that it acts only on a chain that exists
    for (let id; !signal.aborted && (id = await play()) !== END;)
      if (!signal.aborted) push(world.send(id));
    end();
  }
  function start(producer) {
    starts++;
    produce(producer).catch(producer.fail);
    return () => void cleanups++;
  }
  const until = script.hasNoUntil ? undefined : world.until;
  return [facesOf(world).create(start, { until }), () => cleanups === starts];
}

function paginated(world, script, name, finishLoad = false) {
  const loading = new Set();
  let current;
  const play = playerOf(world, script, name, () => current.aborted);
  async function load(page, { signal }) {
    loading.add((current = signal));
    const id = await play().finally(() => loading.delete(signal));
    if (id === END) return { items: [] };
    return {
      next: page + 1,
      // A page that is dropped is looked at too, but only once its signal has aborted.
      get items() {
        return [id, `${id}b`].map((each) => (signal.aborted ? each : world.send(each)));
      },
    };
  }
  const source = facesOf(world).paginate(load, { start: 0, until: world.until, finishLoad });
  return [source, () => [...loading].every(({ aborted }) => aborted)];
}

/** A stop waits for its load, so that is never silent. */
function claiming(world, script, name) {
  const ending = script.ending === 'silence' ? 'end' : script.ending;
  return paginated(world, { ...script, ending }, name, true);
}

/** Its timer is counted with all others. */
function ticking(world, { count }, name) {
  const ticks = facesOf(world).interval(3, { until: world.until });
  const toId = (at) => world.send(`${name}_${at}`);
  const source =
    world.face === 'fn'
      ? fn.pipe(ticks, fn.take(count), fn.map(toId))
      : ticks.take(count).map(toId);
  return [source, () => true];
}

/** It loses its first connection. */
function reconnecting(world, script, name) {
  const signals = [];
  function open(_position, { signal }) {
    if (signals.push(signal) === 1) throw world.error('connection', false);
    const connection = { ...script, kind: 'pushed', ending: 'end', act: undefined };
    return openSource(world, { ...connection, hasNoUntil: true }, name);
  }
  const options = {
    retry: { times: 1, delay: 2 },
    stableAfter: [undefined, 3, 50][script.count % 3],
    until: world.until,
  };
  return [facesOf(world).reconnect(open, options), () => signals.every(({ aborted }) => aborted)];
}

/** Its `open` takes a while, and gives a source of another kind. */
function deferred(world, script, name) {
  let isOver = () => true;
  async function open({ signal }) {
    let hasEnded = false;
    isOver = () => signal.aborted || hasEnded;
    await world.wait(script.delays.at(-1));
    const kind = ['generator', 'pushed', 'nodeStream'][script.count % 3];
    const noteEnd = () => ((hasEnded = !signal.aborted), []);
    return aiter(openSource(world, { ...script, kind }, name)).concat({
      [Symbol.iterator]: () => noteEnd().values(),
    });
  }
  return [facesOf(world).defer(open), () => isOver()];
}

const STOPPABLE = { pushed, paginated, claiming, ticking, reconnecting };
export const SOURCES = { ...STOPPABLE, deferred, iterator, generator, webStream, nodeStream };

export function openSource(world, script, prefix = 's') {
  const name = `${prefix}${world.sources.length}`;
  const record = { name: `${script.kind} ${name}` };
  world.sources.push(record);
  if (!(script.kind in STOPPABLE)) world.hasUnstoppable = true;
  if (['paginated', 'claiming'].includes(script.kind)) world.hasPages = true;
  const [source, isReleased] = SOURCES[script.kind](world, script, name);
  record.isReleased = isReleased;
  return source;
}
