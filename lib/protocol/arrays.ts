/**
 * V8 cannot grow an array from `[]` past this length, and some versions end the process when asked to.
 * Throwing first lets the caller close its source.
 */
export function checkRoom(length: number): void {
  if (length >= 112_813_858) throw new RangeError('Too many items for an array');
}

/** `push` for input of any length. */
export function pushItem<T>(array: T[], item: T): number {
  const { length } = array;
  checkRoom(length);
  array[length] = item; // unlike `push`, stays inlined when the arrays are of several kinds
  return length + 1;
}

/** `at(-1)`, which older Hermes lacks. */
export const lastOf = <T>(array: readonly T[]): T | undefined => array[array.length - 1];

/** Adds `item` to a window of at most `size` items, dropping the oldest. True if the window is full. */
export function slide<T>(window: T[], item: T, size: number): boolean {
  if (window.length < size) return pushItem(window, item) === size;
  for (let position = 1; position < size; position++) window[position - 1] = window[position];
  window[size - 1] = item;
  return true;
}
