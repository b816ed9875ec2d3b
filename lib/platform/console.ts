/** Node, Bun and Deno all print what this method gives. */
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** Has `console.log` print a name in place of an object's insides. Where `nameOf` gives none, it prints as usual. */
export function printByName<T extends object>(
  target: T,
  nameOf: (value: T) => string | false,
): void {
  function inspect(this: T): unknown {
    const name = nameOf(this);
    return name ? `${name} {}` : this;
  }
  Object.defineProperty(target, INSPECT, { value: inspect, writable: true, configurable: true });
}
