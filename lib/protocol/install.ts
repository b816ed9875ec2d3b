/** Defines, and never assigns: an assignment would run setters, and fail on an inherited read-only property. */
export function define(target: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  if (
    !Reflect.defineProperty(target, key, { configurable: true, enumerable: false, ...descriptor })
  ) {
    throw new TypeError(
      `hiterator cannot install ${String(key)}: its target is frozen. Import it before freezing.`,
    );
  }
}

export const defineMethod = (target: object, key: PropertyKey, value: unknown): void =>
  define(target, key, { value, writable: true });
