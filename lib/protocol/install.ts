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

/**
 * The methods of a class, made fit to be installed as built-ins. They are written in a class because
 * its body is strict even in a sloppy bundle, where `this` would otherwise be boxed or replaced.
 */
export function methodsOf<Methods extends object>(
  Class: new (...args: never[]) => Methods,
): Methods {
  const methods = Class.prototype as Record<PropertyKey, unknown>;
  Reflect.deleteProperty(methods, 'constructor');
  for (const key of Reflect.ownKeys(methods)) {
    // An async method inherits from `AsyncFunction.prototype`. No built-in does, and SES checks that.
    Object.setPrototypeOf(methods[key], Function.prototype);
  }
  return methods as Methods;
}
