// @ts-nocheck
import { pushItem } from '../protocol/arrays.js';
import { checkFunction, refuse } from '../protocol/checks.js';
import { type Cursor, isAsync } from '../protocol/cursor.js';
import { isFunction, isObject } from '../protocol/guards.js';
import { ArrayCursor } from '../protocol/array-cursor.js';
import { withOthers } from '../engine/inputs.js';
import { consumeAsync, consumeSync } from '../engine/apply.js';
import { SKIP } from '../engine/constants.js';
import type { Callback } from '../engine/stage.js';
import { calling, itemsLike } from './shared.js';

/** Finds the items of the other input that an item of the receiver matches. */
interface Matcher {
  /** The callback for the other input's items, and the step that stores one under its result. */
  keyOfOther?: Callback;
  store(item: unknown, key: unknown): void;
  /** The callback for the receiver's items, and what tells from its result whether one matched. */
  probe?: Callback;
  matches(result: unknown): boolean;
  unmatched(): unknown[];
}

function hashed(key: Callback | undefined, tracksMatches: boolean): Matcher {
  const known = new Set<unknown>();
  const matched = new Set<unknown>();
  const items: unknown[] = [];
  const keys: unknown[] = [];
  return {
    keyOfOther: key,
    probe: key,
    store(item, itsKey) {
      known.add(itsKey);
      if (tracksMatches) {
        pushItem(items, item);
        pushItem(keys, itsKey);
      }
    },
    matches: (itsKey) => known.has(itsKey) && (!tracksMatches || !!matched.add(itsKey)),
    unmatched: () => items.filter((_, position) => !matched.has(keys[position])),
  };
}

function compared(like: Cursor, isSame: Callback, tracksMatches: boolean): Matcher {
  const items: unknown[] = [];
  const matched = new Set<number>();
  const search = (candidates: Cursor, item: unknown): Cursor => {
    let found = false;
    return calling(
      candidates,
      (candidate) => isSame(item, candidate),
      (_candidate, same, self) => {
        if (same && !tracksMatches) return true;
        if (same) found = !!matched.add(self.index - 1);
        return SKIP;
      },
      () => found,
    );
  };
  return {
    store: (item) => void pushItem(items, item),
    probe: (item) =>
      isAsync(like)
        ? consumeAsync(itemsLike(like, items), search, item)
        : consumeSync(new ArrayCursor(items), search, item),
    matches: Boolean,
    unmatched: () => items.filter((_, position) => !matched.has(position)),
  };
}

function matcherFor(like: Cursor, method: string, by: unknown, tracksMatches: boolean): Matcher {
  if (isFunction(by)) return compared(like, by, tracksMatches);
  if (by === undefined) return hashed(by, tracksMatches);
  if (!isObject(by)) refuse(`${method}: by`, 'a function or { key }', by);
  return hashed(checkFunction(`${method}: key`, by.key), tracksMatches);
}

/** `keeps` says which of the receiver's items go out; `addsRest`, whether the other's unmatched ones follow. */
function setOperation(
  input: Cursor,
  method: string,
  source: unknown,
  by: unknown,
  keeps: (matches: boolean) => boolean,
  addsRest: boolean,
): Cursor {
  return withOthers(input, `${method}: other`, [source], ([other]) => {
    const matcher = matcherFor(input, method, by, addsRest);
    const comparing = calling(
      input,
      matcher.probe,
      (item, result) => (keeps(matcher.matches(result)) ? item : SKIP),
      (self) => (addsRest ? self.expand(new ArrayCursor(matcher.unmatched())) : SKIP),
    );
    // An inner cursor that gives nothing: it reads all of the other input at the first pull.
    comparing.expand(
      calling(other, matcher.keyOfOther, (item, key) => (matcher.store(item, key), SKIP)),
    );
    return comparing;
  });
}

export const intersection = (input: Cursor, other: unknown, by?: unknown): Cursor =>
  setOperation(input, 'intersection', other, by, (matches) => matches, false);

export const difference = (input: Cursor, other: unknown, by?: unknown): Cursor =>
  setOperation(input, 'difference', other, by, (matches) => !matches, false);

export const symmetricDifference = (input: Cursor, other: unknown, by?: unknown): Cursor =>
  setOperation(input, 'symmetricDifference', other, by, (matches) => !matches, true);

export const union = (input: Cursor, other: unknown, by?: unknown): Cursor =>
  setOperation(input, 'union', other, by, () => true, true);
