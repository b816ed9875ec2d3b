/** Defines, and never assigns: an assignment would run setters, and fail on an inherited read-only property. */
export function define(target: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  if (
    !Reflect.defineProperty(target, key, { configurable: true, enumerable: false, ...descriptor })
  ) {
    throw new TypeError(`hiterator cannot define ${String(key)} on a frozen object`);
  }
}

export const defineMethod = (
  target: object,
  key: PropertyKey,
  value: unknown,
  enumerable = false,
): void => define(target, key, { value, writable: true, enumerable });

/** The standard's CreateDataPropertyOrThrow. */
export const defineItem = (target: object, key: PropertyKey, value: unknown): void =>
  defineMethod(target, key, value, true);
