import { noop } from '../lib/protocol/cursor.js';
import type { AnyFunction } from '../lib/protocol/guards.js';

/* Each probe asks what a method does, not whether it is there. A missing method fails by throwing. */

export type Probe = (method: AnyFunction, name: string) => unknown;

/** Whether `probe` gives something truthy or, if a `Kind` is named, throws one. */
export function passes(probe: () => unknown, Kind?: ErrorConstructor): unknown {
  try {
    return probe() && !Kind;
  } catch (error) {
    return Kind && error instanceof Kind;
  }
}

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

/** An argument that the method must refuse. 2^53 is no callback, and too large for any count. */
export const badArgument = (name: string): unknown => (name === 'join' ? Symbol() : 2 ** 53);

const closesOnBadArgument: Probe = (method, name) => {
  let closed;
  const bad = badArgument(name);
  const source = sample(() => {
    closed = true;
  }, 0);
  return (
    passes(() => method.call(source, bad, bad), takesNumber(name) ? RangeError : TypeError) &&
    closed
  );
};

/**
 * `make` gives a helper over an iterator. It must refuse re-entry while it closes, and must refuse
 * a bad `next` without closing.
 */
function makesSoundHelpers(make: (source: object) => unknown): unknown {
  let isSound: unknown;
  const reentering = sample(() => {
    isSound = passes(() => helper.next(), TypeError);
  });
  const withBadNext = sample(() => {
    isSound = false;
  }, 0);
  const helper = make(reentering) as Generator;
  helper.next();
  helper.return(0);
  return passes(() => (make(withBadNext) as Generator).next(), TypeError) && isSound;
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
    isBare = !args.length;
  });
  method.call(source);
  return isBare;
};
