import { noop } from '../lib/protocol/cursor.js';
import type { AnyFunction } from '../lib/protocol/guards.js';

/* Each probe asks what a method does, not whether it is there. A missing method fails by throwing. */

export type Probe = (method: AnyFunction, name: string) => unknown;

/** Whether `probe` gives something truthy, without throwing. */
export function passes(probe: () => unknown): unknown {
  try {
    return probe();
  } catch {
    return false;
  }
}

function throws(action: () => unknown, Kind: ErrorConstructor): boolean {
  try {
    action();
    return false;
  } catch (error) {
    return error instanceof Kind;
  }
}

/** Given to `sample` as its `next`, so that any pull throws. */
export const BAD_NEXT = 0;

/** An endless iterator whose `return` calls `onReturn`. */
export const sample = (
  onReturn: (...args: unknown[]) => unknown,
  next: unknown = () => ({}),
): object => ({
  next,
  return: (...args: unknown[]) => {
    onReturn(...args);
    return {};
  },
  [Symbol.iterator]() {
    return this;
  },
});

export const takesNumber = (name: string): boolean =>
  /take|drop|chunks|windows|includes/.test(name);

/** An argument that the method must refuse. 2^53 is not a function, and too large for any count. */
export const badArgument = (name: string): unknown => (name === 'join' ? Symbol() : 2 ** 53);

const closesOnBadArgument: Probe = (method, name) => {
  let closed;
  const bad = badArgument(name);
  const source = sample(() => {
    closed = true;
  }, BAD_NEXT);
  return (
    throws(() => method.call(source, bad, bad), takesNumber(name) ? RangeError : TypeError) &&
    closed
  );
};

/**
 * `make` gives a helper over an iterator. It must refuse re-entry while it closes, refuse a bad
 * `next` without closing, and close over an iterator that has no `return`.
 */
function makesSoundHelpers(make: (source: object) => unknown): unknown {
  let isSound: unknown;
  const reentering = sample(() => {
    isSound = throws(() => helper.next(), TypeError);
  });
  const withBadNext = sample(() => {
    isSound = false;
  }, BAD_NEXT);
  const helper = make(reentering) as Generator;
  for (const each of [helper, make([0].values()) as Generator]) {
    each.next();
    each.return(0);
  }
  return throws(() => (make(withBadNext) as Generator).next(), TypeError) && isSound;
}

export const probeAdapter: Probe = (method, name) =>
  closesOnBadArgument(method, name) &&
  makesSoundHelpers((source) => method.call(source, takesNumber(name) ? 1 : () => [0]));

export const probeConsumer: Probe = (method, name) =>
  name === 'toArray'
    ? method
    : closesOnBadArgument(method, name) &&
      (name !== 'reduce' || !method.call([].values(), noop, undefined));

export const probeStatic: Probe = (method, name) =>
  name === 'from'
    ? (method({ return: null }) as Generator).return(0).done
    : makesSoundHelpers((source) => method(name === 'concat' ? source : [source]));

/** Both dispose methods must call `return` with no argument at all. */
export const probeDispose: Probe = (method) => {
  let isBare;
  const source = sample((...args) => {
    isBare = args.length === 0;
  });
  method.call(source);
  return isBare;
};
