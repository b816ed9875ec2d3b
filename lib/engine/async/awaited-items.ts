import { ArrayCursor } from '../../protocol/array-cursor.js';
import { type AsyncCursor, type Pulled, toResult } from '../../protocol/cursor.js';
import { isThenable } from '../../protocol/guards.js';
import { observePromises } from '../../protocol/promises.js';

/** Reads an array as `for await` does, but makes no promise for a plain value. It serves one pull at a time. */
export class AwaitedItems<T> implements AsyncCursor<T> {
  readonly #items: ArrayCursor;
  /** A thenable that `takeBuffered` has read and left for `pull`. */
  #unsettled: PromiseLike<unknown> | undefined;

  constructor(items: readonly unknown[]) {
    observePromises(items);
    this.#items = new ArrayCursor(items);
  }

  takeBuffered(): Pulled<T> | undefined {
    if (this.#unsettled) return undefined;
    const item = this.#items.read();
    if (!isThenable(item)) return toResult(item as T);
    this.#unsettled = item;
    return undefined;
  }

  async pull(): Promise<Pulled<T>> {
    const buffered = this.takeBuffered();
    if (buffered) return buffered;
    const unsettled = this.#unsettled;
    this.#unsettled = undefined;
    return toResult((await unsettled) as T);
  }

  close(): void {}

  windDown(): void {}
}
