import { AsyncReader } from '../protocol/async-reader.js';
import { checkObject } from '../protocol/checks.js';
import { type AnyFunction, isFunction } from '../protocol/guards.js';
import { PlainAsyncIterator } from '../engine/handle.js';
import { chainOver } from './method.js';

type Class = { prototype: object };

/** Copies each family's methods to a class, each as `convert` makes it. */
export function mixIn(
  target: Class,
  families: Class[],
  convert = (method: AnyFunction) => method,
): void {
  for (const { prototype } of families) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (name === 'constructor') continue;
      Object.defineProperty(target.prototype, name, {
        value: convert(value as AnyFunction),
        writable: true,
        configurable: true,
      });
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

type WithSources<C extends { from: unknown }> = C['from'] & Omit<C, 'from' | 'prototype'>;

/** The `from` of a class as a function of its own, with the other statics as its properties. */
export function withSources<C extends { from(source: never): unknown }>(owner: C): WithSources<C> {
  const start = (source: never): unknown => owner.from(source);
  // By descriptor, since on Hermes a function has a `caller` of its own that throws when read.
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
    if (name !== 'from' && isFunction(value)) Object.assign(start, { [name]: value });
  }
  return start as WithSources<C>;
}
