/** A binary heap. The entry that `precedes` all others is on top. */
export class Heap<T> {
  readonly entries: T[] = [];
  readonly #precedes: (a: T, b: T) => boolean;

  constructor(precedes: (a: T, b: T) => boolean) {
    this.#precedes = precedes;
  }

  push(entry: T): void {
    const { entries } = this;
    let at = entries.length;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (!this.#precedes(entry, entries[parent])) break;
      entries[at] = entries[parent];
      at = parent;
    }
    entries[at] = entry;
  }

  replaceTop(entry: T): void {
    const { entries } = this;
    let at = 0;
    while (2 * at + 1 < entries.length) {
      let child = 2 * at + 1;
      if (child + 1 < entries.length && this.#precedes(entries[child + 1], entries[child])) child++;
      if (!this.#precedes(entries[child], entry)) break;
      entries[at] = entries[child];
      at = child;
    }
    entries[at] = entry;
  }

  dropTop(): void {
    const last = this.entries.pop()!;
    if (this.entries.length > 0) this.replaceTop(last);
  }
}
