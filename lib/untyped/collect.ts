// @ts-nocheck
import { pushItem } from '../protocol/arrays.js';
import { checkFunction, checkInteger, checkObject, refuse, toCount } from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { isIterable } from '../protocol/guards.js';
import { SKIP } from '../engine/constants.js';
import { borrow } from './control.js';
import { calling, itemsLike, stepping } from './shared.js';

export function toArray(input: Cursor, maxCount?: unknown): Cursor {
  const items: unknown[] = [];
  if (maxCount === undefined)
    return stepping(
      input,
      (item) => (pushItem(items, item), SKIP),
      () => items,
    );
  const limit = toCount('toArray: maxCount', maxCount);
  if (limit === 0) return itemsLike(input, [items]);
  return stepping(
    borrow(input),
    (item) => (pushItem(items, item) < limit ? SKIP : items),
    () => items,
  );
}

export function toSet(input: Cursor): Cursor {
  const set = new Set<unknown>();
  return stepping(
    input,
    (item) => (set.add(item), SKIP),
    () => set,
  );
}

export function partition(input: Cursor, predicate: unknown): Cursor {
  const sides: unknown[][] = [[], []];
  return calling(
    input,
    checkFunction('partition: predicate', predicate),
    (item, holds) => (pushItem(sides[holds ? 0 : 1], item), SKIP),
    () => sides,
  );
}

export function unzip(input: Cursor, width: unknown = 2): Cursor {
  const emptyWidth = checkInteger('unzip: width', width, 0);
  const columns: unknown[][] = [];
  return stepping(
    input,
    (item, _result, self) => {
      const row = isIterable(item)
        ? Array.from(item)
        : refuse('unzip: each item', 'an array', item);
      while (columns.length < row.length) columns.push([]);
      columns.forEach((column, position) => {
        while (column.length < self.index - 1) pushItem(column, undefined);
        pushItem(column, row[position]);
      });
      return SKIP;
    },
    (self) => (self.index > 0 ? columns : Array.from({ length: emptyWidth }, () => [])),
  );
}

export function collectTo(input: Cursor, collector: unknown): Cursor {
  const target = checkObject('collectTo: collector', collector);
  const collect = checkFunction('collectTo: collector.collect', target.collect);
  return calling(
    input,
    (item) => collect.call(target, item),
    () => SKIP,
    () => target.result,
  );
}

export function toChainOfResponsibilityFunction(input: Cursor, invoke: unknown): Cursor {
  const call = checkFunction('toChainOfResponsibilityFunction: invoke', invoke);
  return stepping(toArray(input), (items) => {
    const handlers = items as unknown[];
    const from =
      (position: number) =>
      (...args: unknown[]): unknown =>
        position < handlers.length
          ? call(handlers[position], from(position + 1), ...args)
          : undefined;
    return from(0);
  });
}
