import { defineItem } from '../lib/protocol/arrays.js';
import { checkObject, refuse } from '../lib/protocol/checks.js';
import { isObject } from '../lib/protocol/guards.js';
import { define } from '../lib/protocol/install.js';
import { iteratorPrototypeOf } from '../lib/protocol/intrinsics.js';

/** A constructor that only subclasses can call, for a prototype that the engine already has. */
export function abstractClass(
  name: string,
  prototype: object,
  construct?: (subclass: new () => object) => object | undefined,
): object {
  function Abstract(): object | undefined {
    if (!new.target || new.target === Abstract)
      throw new TypeError(`${name} is abstract: extend it`);
    return construct?.(new.target as unknown as new () => object);
  }
  define(Abstract, 'name', { value: name });
  return Object.defineProperty(Abstract, 'prototype', { value: prototype, writable: false });
}

/** A subclass with no `prototype` gets that of its own realm, which an array made for it shows. */
export const inRealmOf = (subclass: new () => object): object | undefined =>
  isObject(subclass.prototype)
    ? undefined
    : (Object.create(
        iteratorPrototypeOf(Reflect.construct(Array, [], subclass) as unknown[]),
      ) as object);

/** An accessor that lets an inheriting object be assigned to, even when `home` is frozen. */
export function defineOverridable(home: object, key: PropertyKey, value: unknown): void {
  define(home, key, {
    get: () => value,
    set(this: unknown, assigned: unknown) {
      const receiver = checkObject('The receiver', this) as Record<PropertyKey, unknown>;
      if (receiver === home) refuse('The receiver', 'an heir of Iterator.prototype', receiver);
      if (Object.hasOwn(receiver, key)) receiver[key] = assigned;
      else defineItem(receiver, key, assigned);
    },
  });
}
