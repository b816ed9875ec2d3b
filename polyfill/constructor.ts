import { checkObject, refuse } from '../lib/protocol/checks.js';
import { isObject, type Unchecked } from '../lib/protocol/guards.js';
import { define, defineItem, defineMethod, methodsOf } from '../lib/protocol/install.js';
import { iteratorPrototypeOf } from '../lib/protocol/intrinsics.js';

/** A subclass with no `prototype` gets that of its own realm, which an array made for it shows. */
export const inRealmOf = (subclass: new () => object): object | undefined =>
  isObject(subclass.prototype)
    ? undefined
    : (Object.create(
        iteratorPrototypeOf(Reflect.construct<[], unknown[]>(Array, [], subclass)),
      ) as object);

/**
 * These make functions that are installed, so they stand in a class, whose body is always strict.
 * A sloppy constructor has its own `caller` and `arguments`, and a sloppy assignment fails in silence.
 */
class Installers {
  /** The global constructor `name`. Unless it stands for `prototype`, it is replaced by one that only subclasses can call. */
  ensureGlobal(
    name: string,
    prototype: object,
    construct?: (subclass: new () => object) => object | undefined,
  ): object {
    function Abstract(): object | undefined {
      if (!new.target || new.target === Abstract) throw new TypeError(`${name} is abstract`);
      return construct?.(new.target as unknown as new () => object);
    }
    define(Abstract, 'name', { value: name });
    define(Abstract, 'prototype', { value: prototype, writable: false, configurable: false });
    const global = globalThis as unknown as Record<string, Unchecked | undefined>;
    if (global[name]?.prototype !== prototype) defineMethod(global, name, Abstract);
    return global[name]!;
  }

  /** Ensures an accessor that lets an inheriting object be assigned to, even when `home` is frozen. */
  defineOverridable(home: object, key: PropertyKey, value: unknown): void {
    if (Object.getOwnPropertyDescriptor(home, key)?.get) return;
    define(home, key, {
      get: () => value,
      set(this: unknown, assigned: unknown) {
        const receiver = checkObject('The receiver', this) as Record<PropertyKey, unknown>;
        if (receiver === home) refuse('The receiver', 'an iterator', receiver);
        if (Object.hasOwn(receiver, key)) receiver[key] = assigned;
        else defineItem(receiver, key, assigned);
      },
    });
  }
}

export const { ensureGlobal, defineOverridable } = methodsOf(Installers);
