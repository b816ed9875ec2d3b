import { pushItem } from '../lib/protocol/arrays.js';
import { defineItem, methodsOf } from '../lib/protocol/install.js';
import { checkBound, refuseEmptyReduce, toText } from '../lib/protocol/checks.js';
import { DONE, isDone, noop } from '../lib/protocol/cursor.js';
import type { Reader } from '../lib/protocol/reader.js';
import { readItem } from './helper.js';
import { begin, beginCalling, type Visit, visit } from './receiver.js';

/** Gives the first item for which `stopsAt` holds, or `DONE`. Closes the source if it stops or throws. */
function search(source: Reader, stopsAt: Visit): unknown {
  for (let index = 0; ; index++) {
    const item = readItem(source);
    if (isDone(item)) return item;
    if (visit(source, stopsAt, item, index)) {
      source.close();
      return item;
    }
  }
}

class Consumers {
  reduce(reducer: unknown, ...seed: unknown[]): unknown {
    const [source, call] = beginCalling(this, 'reduce', reducer);
    let total = seed.length > 0 ? seed[0] : DONE;
    search(source, (item, index) => {
      total = isDone(total) ? item : call(total, item, index);
    });
    return isDone(total) ? refuseEmptyReduce() : total;
  }

  toArray(): unknown[] {
    const items: unknown[] = [];
    // An index that a prototype has may be a setter, which the standard does not trigger.
    search(begin(this, noop)[0], (item, index) => {
      if (index in items) defineItem(items, index, item);
      else pushItem(items, item);
    });
    return items;
  }

  forEach(callback: unknown): void {
    const [source, call] = beginCalling(this, 'forEach', callback);
    search(source, (item, index) => {
      call(item, index);
    });
  }

  some(predicate: unknown): boolean {
    return !isDone(search(...beginCalling(this, 'some', predicate)));
  }

  every(predicate: unknown): boolean {
    const [source, call] = beginCalling(this, 'every', predicate);
    return isDone(search(source, (item, index) => !call(item, index)));
  }

  find(predicate: unknown): unknown {
    const found = search(...beginCalling(this, 'find', predicate));
    return isDone(found) ? undefined : found;
  }

  includes(target: unknown, skip: unknown = 0): boolean {
    const [source, skipped] = begin(this, () => checkBound('includes: skip', skip, 0));
    return !isDone(search(source, (item, index) => index >= skipped && [item].includes(target)));
  }

  join(separator: unknown): string {
    const [source, glue] = begin(this, () =>
      separator === undefined ? ',' : toText('join: separator', separator),
    );
    let text = '';
    search(source, (item, index) => {
      text += (index > 0 ? glue : '') + toText('join: each item', item ?? '');
    });
    return text;
  }
}

export const consumers = methodsOf(Consumers);
