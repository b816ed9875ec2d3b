import { optionalFunction } from '../protocol/checks.js';

export type Compare = (a: unknown, b: unknown) => number;

/** An item with what breaks ties between equal ones: the lower rank comes first. */
export interface Ranked {
  item: unknown;
  rank: number;
}

export const defaultOrder: Compare = (a, b) =>
  (a as number) < (b as number) ? -1 : +((a as number) > (b as number));

export const comparator = (method: string, compare: unknown): Compare =>
  (optionalFunction(`${method}: compare`, compare) as Compare | undefined) ?? defaultOrder;

export const stably =
  (compare: Compare) =>
  (a: Ranked, b: Ranked): number =>
    compare(a.item, b.item) || a.rank - b.rank;
