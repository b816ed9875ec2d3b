import { optionalFunction } from '../protocol/checks.js';
import type { Comparator } from '../types.js';

/** An item with what breaks ties between equal ones: the lower rank comes first. */
export interface Ranked<T> {
  item: T;
  rank: number;
}

/** `<` and `>` cannot place `NaN` or `undefined`. Left as equal to everything, they would scramble the rest. */
export function lateness(value: unknown): number {
  if (value === undefined) return 2;
  return Number.isNaN(value) ? 1 : 0;
}

function defaultOrder(direction: number): Comparator<unknown> {
  const compare: Comparator<unknown> = (a, b) => {
    if (Array.isArray(a) && Array.isArray(b)) {
      for (let position = 0; position < a.length && position < b.length; position++) {
        const order = compare(a[position], b[position]);
        if (order) return order;
      }
      return compare(a.length, b.length);
    }
    // `<` and `>` take any value, though the types allow them only a few.
    if ((a as number) < (b as number)) return -direction;
    if ((a as number) > (b as number)) return direction;
    return lateness(a) - lateness(b);
  };
  return compare;
}

export const ASCENDING = /* @__PURE__ */ defaultOrder(1);
export const DESCENDING = /* @__PURE__ */ defaultOrder(-1);

export const ascending = <T>(method: string, compare?: Comparator<T>): Comparator<T> =>
  optionalFunction(`${method}: compare`, compare) ?? ASCENDING;

export function descending<T>(method: string, compare?: Comparator<T>): Comparator<T> {
  const order = ascending(method, compare);
  return order === ASCENDING ? DESCENDING : (a, b) => order(b, a);
}

export function stably<T>(compare: Comparator<T>): Comparator<Ranked<T>> {
  return (a, b) => compare(a.item, b.item) || a.rank - b.rank;
}
