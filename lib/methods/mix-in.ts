import { AsyncReader } from '../protocol/async-reader.js';
import { checkObject } from '../protocol/checks.js';
import type { AnyFunction } from '../protocol/guards.js';
import { PlainAsyncIterator } from '../engine/handle.js';
import { chainOver } from './apply.js';

type Class = { prototype: object };

/** Copies each family's methods to a class, each as `convert` makes it. */
export function mixIn(
  target: Class,
  families: Class[],
  convert = (method: AnyFunction) => method,
): void {
  for (const { prototype } of families) {
    for (const name of Object.getOwnPropertyNames(prototype)) {
      if (name === 'constructor') continue;
      const value = convert((prototype as Record<string, AnyFunction>)[name]);
      Object.defineProperty(target.prototype, name, { value, writable: true, configurable: true });
    }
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

/** A function with the named statics of a class as its properties. */
export function withStatics<F extends object, C, Name extends keyof C>(
  from: F,
  owner: C,
  names: readonly Name[],
): F & Pick<C, Name> {
  return Object.assign(from, ...names.map((name) => ({ [name]: owner[name] }))) as F &
    Pick<C, Name>;
}
