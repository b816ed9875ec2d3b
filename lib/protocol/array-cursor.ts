import { DONE, type SyncCursor } from './cursor.js';

export const NO_ITEMS: readonly unknown[] = [];

/** Reads an array by index just as its own iterator would: live, and with no `return`. */
export class ArrayCursor implements SyncCursor {
  declare items: readonly unknown[];
  declare position: number;

  constructor(items: readonly unknown[]) {
    this.items = items;
    this.position = 0;
  }

  read(): unknown {
    if (this.position < this.items.length) return this.items[this.position++];
    this.items = NO_ITEMS;
    return DONE;
  }

  close(): void {}
}
