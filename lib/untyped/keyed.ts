// @ts-nocheck
import { pushItem } from '../protocol/arrays.js';
import {
  checkFunction,
  checkObject,
  optionalFunction,
  optionalObject,
  refuse,
} from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { isFunction } from '../protocol/guards.js';
import { SKIP } from '../engine/constants.js';
import type { Callback } from '../engine/stage.js';
import { calling, stepping } from './shared.js';

/** What a `Map` and a dictionary have in common. */
interface Table {
  has(key: unknown): boolean;
  get(key: unknown): unknown;
  set(key: unknown, value: unknown): unknown;
}

type Dictionary = Record<PropertyKey, unknown>;

/** Past this many keys V8 renumbers them all at each new one, and the program seems to hang. */
const MAX_KEYS = 8_000_000;

/** An object with no prototype, and a function that adds a new key to it. */
function newDictionary(): [Dictionary, (key: unknown, value: unknown) => unknown] {
  const object = Object.create(null) as Dictionary;
  let size = 0;
  const add = (key: unknown, value: unknown): unknown => {
    if (++size > MAX_KEYS) throw new RangeError('Too many keys for an object: use a Map');
    return (object[key as PropertyKey] = value);
  };
  return [object, add];
}

/**
 * Stores items under their keys.
 * @param split Gives a stage that hands `emit` each key and value, and passes on what that returns.
 */
function indexing(
  method: string,
  options: unknown,
  table: Table,
  result: unknown,
  split: (emit: (key: unknown, value: unknown) => unknown) => Cursor,
): Cursor {
  if (isFunction(options)) refuse(`${method}: options`, 'an object', options);
  const merge = optionalFunction(
    `${method}: merge`,
    optionalObject(`${method}: options`, options).merge,
  );
  let collided: unknown;
  const collisions = split((key, value) => {
    if (!merge || !table.has(key)) return (table.set(key, value), SKIP);
    collided = key;
    return value;
  });
  return calling(
    collisions,
    (value) => merge!(table.get(collided), value, collided),
    (_value, merged) => (table.set(collided, merged), SKIP),
    () => result,
  );
}

const indexEntries = (
  input: Cursor,
  method: string,
  options: unknown,
  table: Table,
  result: unknown,
): Cursor =>
  indexing(method, options, table, result, (emit) => {
    const subject = `${method}: each item`;
    return stepping(input, (item) => {
      const entry = checkObject(subject, item);
      return emit(entry[0], entry[1]);
    });
  });

export function toMap(input: Cursor, options?: unknown): Cursor {
  const map = new Map<unknown, unknown>();
  return indexEntries(input, 'toMap', options, map, map);
}

export function toObject(input: Cursor, options?: unknown): Cursor {
  const [object, add] = newDictionary();
  const table: Table = {
    has: (key) => (key as PropertyKey) in object,
    get: (key) => object[key as PropertyKey],
    set: (key, value) => (table.has(key) ? (object[key as PropertyKey] = value) : add(key, value)),
  };
  return indexEntries(input, 'toObject', options, table, object);
}

export function toIndexedItems(input: Cursor, key: unknown, options?: unknown): Cursor {
  const keyOf = checkFunction('toIndexedItems: key', key);
  const map = new Map<unknown, unknown>();
  return indexing('toIndexedItems', options, map, map, (emit) =>
    calling(input, keyOf, (item, itsKey) => emit(itsKey, item)),
  );
}

function grouping(
  input: Cursor,
  method: string,
  key: unknown,
  value: unknown,
  groupOf: (key: unknown) => unknown[],
  result: unknown,
): Cursor {
  const keyOf: Callback = checkFunction(`${method}: key`, key);
  const valueOf = optionalFunction(`${method}: value`, value);
  if (!valueOf)
    return calling(
      input,
      keyOf,
      (item, itsKey) => (pushItem(groupOf(itsKey), item), SKIP),
      () => result,
    );
  let group: unknown[];
  const placed = calling(input, keyOf, (item, itsKey) => ((group = groupOf(itsKey)), item));
  return calling(
    placed,
    valueOf,
    (_item, itsValue) => (pushItem(group, itsValue), SKIP),
    () => result,
  );
}

export function groupBy(input: Cursor, key: unknown, value?: unknown): Cursor {
  const [groups, add] = newDictionary();
  return grouping(
    input,
    'groupBy',
    key,
    value,
    (itsKey) => (groups[itsKey as PropertyKey] ?? add(itsKey, [])) as unknown[],
    groups,
  );
}

export function groupToMap(input: Cursor, key: unknown, value?: unknown): Cursor {
  const groups = new Map<unknown, unknown[]>();
  const groupOf = (itsKey: unknown): unknown[] =>
    groups.get(itsKey) ?? groups.set(itsKey, []).get(itsKey)!;
  return grouping(input, 'groupToMap', key, value, groupOf, groups);
}

export function tally(input: Cursor, key?: unknown): Cursor {
  const counts = new Map<unknown, number>();
  return calling(
    input,
    optionalFunction('tally: key', key),
    (_item, itsKey) => (counts.set(itsKey, (counts.get(itsKey) ?? 0) + 1), SKIP),
    () => counts,
  );
}
