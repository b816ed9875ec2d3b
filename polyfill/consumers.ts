import { defineItem, pushItem } from '../lib/protocol/arrays.js';
import { checkBound, refuseEmptyReduce, toText } from '../lib/protocol/checks.js';
import { closeQuietly } from '../lib/protocol/close.js';
import { DONE, isDone, noop } from '../lib/protocol/cursor.js';
import { sameValueZero } from '../lib/protocol/guards.js';
import type { Reader } from '../lib/protocol/reader.js';
import { readItem } from './helper.js';
import { begin, beginCalling } from './receiver.js';

/** Gives the first item for which `stopsAt` holds, or `DONE`. Closes the source if it stops or throws. */
function search(source: Reader, stopsAt: (item: unknown, index: number) => unknown): unknown {
  for (let index = 0, item; !isDone((item = readItem(source))); index++) {
    try {
      if (!stopsAt(item, index)) continue;
    } catch (error) {
      void closeQuietly([source]);
      throw error;
    }
    source.close();
    return item;
  }
  return DONE;
}

export const consumers = {
  reduce(reducer: unknown, ...seed: unknown[]): unknown {
    const [source, call] = beginCalling(this, 'reduce', reducer);
    let total = seed.length > 0 ? seed[0] : DONE;
    search(source, (item, index) => void (total = isDone(total) ? item : call(total, item, index)));
    return isDone(total) ? refuseEmptyReduce() : total;
  },

  toArray(): unknown[] {
    const items: unknown[] = [];
    // An index that a prototype has may be a setter, which the standard does not trigger.
    search(
      begin(this, noop)[0],
      (item, index) =>
        void (index in items ? defineItem(items, index, item) : pushItem(items, item)),
    );
    return items;
  },

  forEach(callback: unknown): void {
    const [source, call] = beginCalling(this, 'forEach', callback);
    search(source, (item, index) => void call(item, index));
  },

  some(predicate: unknown): boolean {
    return search(...beginCalling(this, 'some', predicate)) !== DONE;
  },

  every(predicate: unknown): boolean {
    const [source, call] = beginCalling(this, 'every', predicate);
    return search(source, (item, index) => !call(item, index)) === DONE;
  },

  find(predicate: unknown): unknown {
    const found = search(...beginCalling(this, 'find', predicate));
    return found === DONE ? undefined : found;
  },

  includes(target: unknown, skip: unknown = 0): boolean {
    const [source, skipped] = begin(this, () => checkBound('includes: skip', skip, 0));
    return (
      search(source, (item, index) => index >= skipped && sameValueZero(item, target)) !== DONE
    );
  },

  join(separator: unknown): string {
    const [source, glue] = begin(this, () =>
      separator === undefined ? ',' : toText('join: separator', separator),
    );
    let text = '';
    search(
      source,
      (item, index) =>
        void (text += (index > 0 ? glue : '') + toText('join: each item', item ?? '')),
    );
    return text;
  },
};
