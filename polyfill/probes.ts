import { noop } from '../lib/protocol/cursor.js';
import type { AnyFunction } from '../lib/protocol/guards.js';

/* Each probe asks what a method does, not whether it is there. A missing method fails by throwing. */

export type Probe = (method: AnyFunction, name: string) => unknown;

export function passes(probe: () => unknown): boolean {
  try {
    return !!probe();
  } catch {
    return false;
  }
}

function throwsA(Kind: ErrorConstructor, action: () => unknown): boolean {
  try {
    action();
  } catch (error) {
    return error instanceof Kind;
  }
  return false;
}

/** An endless iterator whose `return` calls `onReturn`. */
export const sample = (
  onReturn: (...args: unknown[]) => unknown,
  next: unknown = () => ({}),
): object => ({
  next,
  return: (...args: unknown[]) => (onReturn(...args), {}),
  [Symbol.iterator]() {
    return this;
  },
});

export const takesNumber = (name: string): boolean =>
  /take|drop|chunks|windows|includes|buffered/.test(name);

/** An argument that the method must refuse. 2^53 is no callback, and too large for any count. */
export const badArgument = (name: string): unknown => (name === 'join' ? Symbol() : 2 ** 53);

const closesOnBadArgument: Probe = (method, name) => {
  let closed = false;
  const receiver = sample(() => (closed = true), 0);
  return (
    throwsA(takesNumber(name) ? RangeError : TypeError, () =>
      method.call(receiver, badArgument(name), badArgument(name)),
    ) && closed
  );
};

/** `make` gives a helper over an iterator. It must refuse a bad `next`, and re-entry while it closes. */
function makesSoundHelpers(make: (source: object) => unknown): boolean {
  let refusesReentry = false;
  const helper = make(
    sample(() => (refusesReentry = throwsA(TypeError, () => helper.next()))),
  ) as Generator;
  helper.next();
  helper.return(undefined);
  return refusesReentry && throwsA(TypeError, () => (make(sample(noop, 0)) as Generator).next());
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
    ? (method({ return: null }) as Generator).return(undefined).done
    : makesSoundHelpers((source) => method(name === 'concat' ? source : [source]));

/** Both dispose methods must call `return` with no argument at all. */
export const probeDispose: Probe = (method) => {
  let isBare = false;
  method.call(sample((...args) => (isBare = args.length === 0)));
  return isBare;
};
