import { AsyncReader } from '../protocol/async-reader.js';
import { checkObject } from '../protocol/checks.js';
import type { AnyFunction } from '../protocol/guards.js';
import { PlainAsyncIterator } from '../engine/handle.js';
import { chainOver } from './method.js';
import type { Mode } from '../types.js';

type Class = { prototype: object };

const methodsIn = ({ prototype }: Class): [string, AnyFunction][] =>
  Object.getOwnPropertyNames(prototype)
    .filter((name) => name !== 'constructor')
    .map((name) => [name, (prototype as Record<string, AnyFunction>)[name]]);

/** As a class defines its methods. */
const defineHidden = (target: object, name: string, value: unknown): unknown =>
  Object.defineProperty(target, name, { value, writable: true, configurable: true });

/** Copies each family's methods to a class, each as `convert` makes it. */
export function mixIn(
  target: Class,
  families: Class[],
  convert = (method: AnyFunction) => method,
): void {
  for (const family of families) {
    for (const [name, method] of methodsIn(family))
      defineHidden(target.prototype, name, convert(method));
  }
}

/**
 * A method tells its mode from its receiver. So that one taken from `HAsyncIterator` is async for a
 * foreign receiver too, this wraps such a receiver first.
 */
export function forAsyncReceiver(method: AnyFunction): AnyFunction {
  const { name, length } = method;
  function asyncMethod(this: unknown, ...args: unknown[]): unknown {
    const receiver =
      this instanceof PlainAsyncIterator
        ? this
        : chainOver(new AsyncReader(checkObject('The receiver', this)));
    return method.apply(receiver, args);
  }
  return Object.defineProperties(asyncMethod, { name: { value: name }, length: { value: length } });
}

/**
 * Gives a class the statics of each family, which need no receiver. Gives its `from` as a function
 * of its own, with the same statics as its properties.
 */
export function withSources(
  owner: { from(source: never): unknown },
  mode: Mode,
  families: Class[],
): unknown {
  const start = (source: never): unknown => owner.from(source);
  for (const family of families) {
    const receiver: unknown = Object.assign(Object.create(family.prototype), { mode });
    for (const [name, method] of methodsIn(family)) {
      const bound = Object.defineProperty(method.bind(receiver), 'name', { value: name });
      defineHidden(owner, name, bound);
      Object.assign(start, { [name]: bound });
    }
  }
  return start;
}
