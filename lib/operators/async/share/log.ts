/** A position in a log. It is empty until `next` is set. */
export interface Entry<T> {
  readonly position: number;
  item: T | undefined;
  next: Entry<T> | undefined;
}

const emptyEntry = <T>(position: number): Entry<T> => ({
  position,
  item: undefined,
  next: undefined,
});

/** Holds each item once. Its entries link forward only, so one that every reader has passed is garbage. */
export class Log<T> {
  /** Where the next item goes. */
  end = emptyEntry<T>(0);
  /** Where a new reader starts. */
  start = this.end;
  readonly #replay: number;

  constructor(replay: number) {
    this.#replay = replay;
  }

  append(item: T): void {
    const entry = this.end;
    this.end = emptyEntry(entry.position + 1);
    entry.item = item;
    entry.next = this.end;
    if (this.end.position - this.start.position > this.#replay) this.start = this.start.next!;
  }

  forgetReplay(): void {
    this.start = this.end;
  }
}

/** The items from `first` on that are there now, in a log of their own that grows no more. */
export function copyFrom<T>(first: Entry<T>): Entry<T> {
  const copy = new Log<T>(Infinity);
  for (let entry = first; entry.next; entry = entry.next) copy.append(entry.item as T);
  return copy.start;
}
