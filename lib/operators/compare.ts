import { optionalFunction } from '../protocol/checks.js';

export type Compare = (a: unknown, b: unknown) => number;

/** An item with what breaks ties between equal ones: the lower rank comes first. */
export interface Ranked {
  item: unknown;
  rank: number;
}

/** `<` and `>` cannot place `NaN` or `undefined`. Left as equal to everything, they would scramble the rest. */
const lateness = (value: unknown): number => (value === undefined ? 2 : +(value !== value));

const byDefault =
  (direction: number): Compare =>
  (a, b) =>
    (a as number) < (b as number)
      ? -direction
      : (a as number) > (b as number)
        ? direction
        : lateness(a) - lateness(b);

export const ASCENDING = /* @__PURE__ */ byDefault(1);
export const DESCENDING = /* @__PURE__ */ byDefault(-1);

export const ascending = (method: string, compare: unknown): Compare =>
  (optionalFunction(`${method}: compare`, compare) as Compare | undefined) ?? ASCENDING;

export function descending(method: string, compare: unknown): Compare {
  const order = ascending(method, compare);
  return order === ASCENDING ? DESCENDING : (a, b) => order(b, a);
}

export const stably =
  (compare: Compare) =>
  (a: Ranked, b: Ranked): number =>
    compare(a.item, b.item) || a.rank - b.rank;
