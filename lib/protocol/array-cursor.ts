import { DONE, type Done, type SyncCursor } from './cursor.js';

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

  close(): void {}
}
