/** Node, Bun and Deno all print what this method gives. */
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** Makes `console.log` print a name instead of an object's fields. Where `nameOf` gives none, it prints as usual. */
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
