import { checkFunction, describe } from '../protocol/checks.js';
import { hasMethod, isObject } from '../protocol/guards.js';
import { compareDecimals, decimalTextOf } from './decimals.js';
import type { Comparator } from '../types.js';

/** An item with what breaks ties between equal ones: the lower rank comes first. */
export interface Ranked<T> {
  item: T;
  rank: number;
}

/** Not `instanceof`, which misses a date from another realm. */
const isNaNOrInvalidDate = (value: unknown): boolean =>
  typeof value === 'object'
    ? hasMethod(value, 'getTime') && Number.isNaN((value as Date).getTime())
    : value !== value;

/** Also an invalid date of Day.js or Luxon, or a decimal NaN. It calls `valueOf`, as `<` would. */
export const isNotANumber = (value: unknown): boolean =>
  isNaNOrInvalidDate(value) ||
  (typeof value === 'object' &&
    hasMethod(value, 'valueOf') &&
    (Number.isNaN(value!.valueOf()) || decimalTextOf(value) === 'NaN'));

/**
 * Above 0 for a missing value. `<` and `>` take one for 0 or for equal to everything, which would
 * scramble the rest. By default it calls no `valueOf`, since that of a Temporal object throws.
 */
export function lateness(value: unknown, isInvalid = isNaNOrInvalidDate): number {
  if (value === undefined) return 3;
  if (value === null) return 2;
  return isInvalid(value) ? 1 : 0;
}

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

/** `<` sees only a text such as `[object Object]` in it. */
const isOpaque = (value: unknown): boolean =>
  typeof value === 'object' && `${value as unknown as string}`.startsWith('[object ');

/** `<` throws on a symbol, and on an object with no prototype. */
const hasNoPrimitive = (value: unknown): boolean =>
  typeof value === 'symbol' ||
  !['valueOf', 'toString', Symbol.toPrimitive].some((key) => hasMethod(value, key));

/** The order by `<` and `>`, or `undefined` for two values that have none. */
function orderOfValues(a: unknown, b: unknown): number | undefined {
  if (a === b) return 0;
  if (hasNoPrimitive(a) || hasNoPrimitive(b)) return undefined;
  const decimalA = decimalTextOf(a);
  const decimalB = decimalA && decimalTextOf(b);
  if (decimalA && decimalB) return compareDecimals(decimalA, decimalB);
  if (typeof a !== typeof b && (isOpaque(a) || isOpaque(b))) return undefined;
  // `<` and `>` take any value, though the types allow them only a few.
  if ((a as number) < (b as number)) return -1;
  if ((a as number) > (b as number)) return 1;
  return (a as number) <= (b as number) && !isOpaque(a) ? 0 : undefined;
}

function refuseUnordered(a: unknown, b: unknown): never {
  throw new TypeError(
    `Cannot order ${describe(a)} and ${describe(b)}: give a comparator, or a key that < can compare`,
  );
}

/** @param isLaterPosition It orders what stands after the first position of an array key. */
export function defaultOrder(direction: number, isLaterPosition = false): Comparator<unknown> {
  /** @param isTieBreak Values with no order tie after the first position of an array, so that `[score, item]` sorts by score. */
  function compareAny(a: unknown, b: unknown, isTieBreak: boolean): number {
    const [lateA, lateB] = [lateness(a, isNotANumber), lateness(b, isNotANumber)];
    if (lateA > 0 || lateB > 0) return lateA - lateB;
    if (isList(a) && isList(b)) {
      for (let position = 0; position < a.length && position < b.length; position++) {
        const order = compareAny(a[position], b[position], isTieBreak || position > 0);
        if (order) return order;
      }
      return direction * (a.length - b.length);
    }
    return direction * (orderOfValues(a, b) ?? (isTieBreak ? 0 : refuseUnordered(a, b)));
  }

  // The usual keys first, each at a comparison that sees only its type.
  return (a, b) => {
    if (typeof a === 'number' && typeof b === 'number') {
      if (a < b) return -direction;
      if (a > b) return direction;
    } else if (typeof a === 'string' && typeof b === 'string' && a !== b) {
      return a < b ? -direction : direction;
    }
    return a === b ? 0 : compareAny(a, b, isLaterPosition);
  };
}

export const ASCENDING = /* @__PURE__ */ defaultOrder(1);
export const DESCENDING = /* @__PURE__ */ defaultOrder(-1);

const BY_KEY: Partial<Record<string, string>> = {
  sorted: 'sortedBy',
  min: 'minBy',
  max: 'maxBy',
  minmax: 'minBy and maxBy',
  smallest: 'smallestBy',
  largest: 'largestBy',
};

/**
 * A function of one parameter may be a key function, or a comparator that was curried or wrapped.
 * Only a comparator uses its second argument. Two items that it finds equal prove nothing.
 */
function refusingKeyFunction<T>(method: string, compare: Comparator<T>): Comparator<T> {
  let isProven = false;
  return (a, b) => {
    const order = compare(a, b);
    if (isProven) return order;
    const reversed = compare(b, a);
    isProven =
      !isObject(order) && !(Object.is(order, compare(a, a)) && Object.is(reversed, compare(b, b)));
    if (isProven || (!isObject(order) && Object.is(order, reversed))) return order;
    const instead = BY_KEY[method] ? `; to order by a key, use ${BY_KEY[method]}` : '';
    throw new TypeError(
      `${method}: compare must compare two items, got a function of one${instead}`,
    );
  };
}

export function ascending<T>(method: string, compare?: Comparator<T>): Comparator<T> {
  if (compare === undefined) return ASCENDING;
  checkFunction(`${method}: compare`, compare);
  return compare.length === 1 ? refusingKeyFunction(method, compare) : compare;
}

export function descending<T>(method: string, compare?: Comparator<T>): Comparator<T> {
  const order = ascending(method, compare);
  return order === ASCENDING ? DESCENDING : (a, b) => order(b, a);
}

export function stably<T>(compare: Comparator<T>): Comparator<Ranked<T>> {
  return (a, b) => compare(a.item, b.item) || a.rank - b.rank;
}

/** A typed array puts `NaN` last too, but -0 before 0, which would not be stable. */
const isPlainNumber = (item: unknown): boolean => typeof item === 'number' && !Object.is(item, -0);

/** `items.sort(ASCENDING)`. The engine sorts numbers and strings several times as fast with no comparator. */
export function sortByDefault<T>(items: T[]): T[] {
  if (items.length < 32) return items.sort(ASCENDING);
  if (items.every((item) => typeof item === 'string')) return items.sort();
  if (!items.every(isPlainNumber)) return items.sort(ASCENDING);
  const numbers = new Float64Array(items as number[]).sort();
  for (let at = 0; at < items.length; at++) items[at] = numbers[at] as T;
  return items;
}
