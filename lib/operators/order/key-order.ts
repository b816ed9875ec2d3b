import { checkBoolean, itemAt, optionalObject, refuse } from '../../protocol/checks.js';
import { isFunction } from '../../protocol/guards.js';
import { ascending, defaultOrder, lateness } from '../../ordering/compare.js';
import type { Comparator } from '../../types.js';

/** Missing values come last in either direction, and `order` never sees one. */
function missingLast(order: Comparator<unknown>): Comparator<unknown> {
  return (a, b) => {
    const lateA = lateness(a);
    const lateB = lateness(b);
    return lateA > 0 || lateB > 0 ? lateA - lateB : order(a, b);
  };
}

function directed(
  descending: unknown = false,
  compare?: unknown,
  position = 0,
): Comparator<unknown> {
  const direction = checkBoolean('sortedBy: descending', descending) ? -1 : 1;
  if (compare === undefined) return defaultOrder(direction, position > 0);
  const order = ascending('sortedBy', compare as Comparator<unknown>);
  return missingLast((a, b) => direction * order(a, b));
}

export type Keyed<T> = [key: unknown, item: T];

const byKey =
  (order: Comparator<unknown>): Comparator<Keyed<unknown>> =>
  (a, b) =>
    order(a[0], b[0]);

/** A missing key is compared with none, and so is a key that has only missing ones beside it. */
function refuseOtherThanArrays(pairs: Keyed<unknown>[]): void {
  const isPresent = ([key]: Keyed<unknown>): boolean => lateness(key) === 0;
  const index = pairs.findIndex((pair) => !Array.isArray(pair[0]) && isPresent(pair));
  if (index >= 0 && pairs.filter(isPresent).length > 1)
    refuse(
      itemAt('sortedBy: each key', index),
      'an array, since an option is one',
      pairs[index][0],
    );
}

/** Sorts in place, as the options of `sortedBy` ask. */
export function sorterFor<T>(options: unknown): (pairs: Keyed<T>[]) => Keyed<T>[] {
  if (isFunction(options) || Array.isArray(options))
    refuse('sortedBy: options', '{ descending, compare }', options);
  const { descending, compare } = optionalObject('sortedBy: options', options);
  const lists = [descending, compare].filter(Array.isArray);
  if (lists.length === 0) {
    const order = byKey(directed(descending, compare));
    return (pairs) => pairs.sort(order);
  }

  const entry = (option: unknown, position: number): unknown =>
    Array.isArray(option) ? option[position] : option;
  const width = Math.max(1, ...lists.map(({ length }) => length));
  // The last one serves every position past the lists.
  const orders = Array.from({ length: width + 1 }, (_, position) =>
    directed(entry(descending, position), entry(compare, position), position),
  );

  const order = missingLast((a, b) => {
    const [left, right] = [a, b] as unknown[][];
    for (let position = 0; position < left.length && position < right.length; position++) {
      const order = orders[Math.min(position, width)](left[position], right[position]);
      if (order) return order;
    }
    return descending === true ? right.length - left.length : left.length - right.length;
  });
  return (pairs) => {
    refuseOtherThanArrays(pairs);
    return pairs.sort(byKey(order));
  };
}
