import { aiter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { sleep } from './time.js';

/** An emitter in Node's style, for any engine. */
export class Emitter {
  listeners = [];

  on(name, listener) {
    this.listeners.push({ name, listener });
  }

  off(name, listener) {
    this.listeners = this.listeners.filter((one) => one.name !== name || one.listener !== listener);
  }

  emit(name, ...args) {
    for (const one of this.listeners) if (one.name === name) one.listener(...args);
  }
}

/** Calls back with 0, 1, 2..., every 10 ms, for as long as `goesOn` holds. */
async function tick(callback, goesOn) {
  for (let count = 0; await sleep(10).then(goesOn); count++) callback(count);
}

/** Each gives an iterator of 0, 1, 2..., one every 10 ms, and a function that counts what it still holds. */
const ticking = ({ create, fromEvent, fromObservable, interval, paginate, reconnect }) => ({
  create(options) {
    let held = 0;
    const iterator = create(({ push }) => {
      held++;
      tick(push, () => held > 0);
      return () => held--;
    }, options);
    return [iterator, () => held];
  },
  fromEvent(options) {
    const emitter = new Emitter();
    const iterator = fromEvent(emitter, 'tick', { end: 'end', ...options });
    tick(
      (count) => emitter.emit('tick', count),
      () => emitter.listeners.length > 0,
    );
    return [iterator, () => emitter.listeners.length];
  },
  fromObservable(options) {
    let held = 0;
    const subscribe = (observer) => {
      held++;
      tick(
        (count) => observer.next(count),
        () => held > 0,
      );
      return { unsubscribe: () => held-- };
    };
    return [fromObservable({ subscribe }, options), () => held];
  },
  paginate(options) {
    let loading = 0;
    const load = (page, { signal }) =>
      new Promise((resolve, reject) => {
        loading++;
        signal.addEventListener('abort', () => reject(signal.reason));
        sleep(10, { items: [page], next: page + 1 }).then(resolve);
      }).finally(() => loading--);
    return [
      paginate(load, { start: 0, retry: 3, ...options })[Symbol.asyncIterator](),
      () => loading,
    ];
  },
  reconnect(options) {
    let held = 0;
    function open(last, { signal }) {
      held++;
      signal.addEventListener('abort', () => held--);
      return aiter.interval(10).map((count) => last + 1 + count);
    }
    const retry = { times: 1, delay: 0 };
    const items = reconnect(open, { start: -1, cursor: Number, endless: true, retry, ...options });
    return [items[Symbol.asyncIterator](), () => held];
  },
  // `withClock` counts its timer.
  interval: (options) => [interval(10, options)[Symbol.asyncIterator](), () => 0],
});

/** The same for `defer`, which has no options. Only its signal stops its generator. */
const deferring = ({ defer }) => ({
  defer() {
    let held = 0;
    async function* open({ signal }) {
      held++;
      signal.addEventListener('abort', () => held--);
      for (let count = 0; !signal.aborted; count++) yield await sleep(10, count);
    }
    return [defer(open)[Symbol.asyncIterator](), () => held];
  },
});

const onBothFaces = (sourcesOf) =>
  Object.fromEntries(
    Object.entries({ aiter, fn }).flatMap(([face, sources]) =>
      Object.entries(sourcesOf(sources)).map(([name, open]) => [`${face}.${name}`, open]),
    ),
  );

export const TICKING = onBothFaces(ticking);
export const DEFERRED = onBothFaces(deferring);
