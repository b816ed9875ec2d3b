import { expect } from 'chai';

export const BOOM = new Error('boom');
export const CLOSE_FAILED = new Error('close failed');

export function boom() {
  throw BOOM;
}

const tracking = [];

/**
 * An iterator that counts its pulls and closes, and defends itself against nothing.
 * Options: `failsAt` a position, `failsToClose`, and `log` to push events to under `name`.
 */
export function tracked(items, { failsAt, failsToClose, log, name = 'source' } = {}) {
  const inner = items[Symbol.iterator]();
  const source = {
    pulls: 0,
    closes: 0,
    isOver: false,
    next() {
      log?.push(`${name} pulled`);
      const fails = source.pulls++ === failsAt;
      const result =
        source.isOver || source.closes > 0 ? { value: undefined, done: true } : inner.next();
      source.isOver ||= fails || (result.done && source.closes === 0);
      return fails ? boom() : result;
    },
    return() {
      log?.push(`${name} closed`);
      source.closes++;
      if (failsToClose) throw CLOSE_FAILED;
      return { value: undefined, done: true };
    },
    [Symbol.iterator]: () => source,
  };
  tracking.push(source);
  return source;
}

/** As `tracked`. Each pull settles after `delay()`, so overlapping ones may settle out of order. */
export function trackedAsync(items, { delay = () => undefined, ...options } = {}) {
  const source = tracked(items, options);
  const { next, return: close } = source;
  delete source[Symbol.iterator];
  return Object.assign(source, {
    next: () =>
      Promise.all([new Promise((resolve) => resolve(next())), delay()]).then(([result]) => result),
    return: async () => close(),
    [Symbol.asyncIterator]: () => source,
  });
}

/** Gives `items`, then never answers a pull. As in an async generator, `return` then waits behind that pull. */
export function silent(items = []) {
  const never = new Promise(() => {});
  const source = trackedAsync(naturals());
  const { next, return: close } = source;
  source.next = () => (
    void next(),
    source.pulls <= items.length
      ? Promise.resolve({ value: items[source.pulls - 1], done: false })
      : never
  );
  source.return = () => close().then((result) => (source.pulls > items.length ? never : result));
  return source;
}

export function* naturals() {
  for (let number = 0; ; number++) yield number;
}

export const upTo = (length) => Array.from({ length }, (_, index) => index);

export const forgetSources = () => void tracking.splice(0);

export function expectNoLeaks() {
  for (const { closes, isOver } of tracking.splice(0)) {
    expect(closes, 'closes of a source').to.be.within(isOver ? 0 : 1, 1);
  }
}

/** Reads by `next()` alone, sync or async. */
export async function drain(iterator, limit = Infinity) {
  const items = [];
  while (items.length < limit) {
    const { done, value } = await iterator.next();
    if (done) break;
    items.push(value);
  }
  return items;
}

export const END = { value: undefined, done: true };
