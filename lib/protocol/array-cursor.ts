import { pushItem } from './arrays.js';
import { type Done, DONE, type SyncCursor } from './cursor.js';

/** Reads an array by index just as its own iterator would: live, and with no `return`. */
export class ArrayCursor<T = unknown> implements SyncCursor<T> {
  declare items: readonly T[];
  declare position: number;

  constructor(items: readonly T[]) {
    this.items = items;
    this.position = 0;
  }

  read(): T | Done {
    if (this.position < this.items.length) return this.items[this.position++];
    this.items = [];
    return DONE;
  }

  /** Gives `array`, or a copy of it, with all the unread items. */
  appendRestTo(array: T[]): T[] {
    const { items } = this;
    if (array.length > 0 || this.position > 0) {
      while (this.position < items.length) pushItem(array, items[this.position++]);
      return array;
    }
    const copy = [...items]; // unlike `slice`, fills the holes
    this.position = copy.length;
    return copy;
  }

  close(): void {}
}
