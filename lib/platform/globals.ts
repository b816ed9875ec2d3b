/** Fails in the name of `method` if the host lacks a global that it cannot do without. */
export function checkGlobal(method: string, name: string): void {
  if ((globalThis as Record<string, unknown>)[name] === undefined) {
    throw new TypeError(`${method}: this host has no global ${name}`);
  }
}

/** A `DOMException`, or where the host has none, as in React Native, an `Error` of that name. */
export function namedError(name: 'AbortError' | 'TimeoutError', message: string): Error {
  return typeof DOMException === 'function'
    ? new DOMException(message, name)
    : Object.assign(new Error(message), { name });
}
