import { DONE, type PullOutcome } from '../../../protocol/cursor.js';
import { LazyController } from '../../../platform/abort.js';

/** One call of a concurrent mapper, from its start until its result is delivered. */
export class Call<U> extends LazyController {
  isSettled = false;
  outcome: PullOutcome<U> = DONE;
  position = 0;
}

/** Each call knows its place in the list, which makes this several times faster than a `Set`. */
export class RunningCalls {
  readonly #calls: Call<unknown>[] = [];

  get size(): number {
    return this.#calls.length;
  }

  add(call: Call<unknown>): void {
    call.position = this.#calls.length;
    this.#calls.push(call);
  }

  delete({ position }: Call<unknown>): void {
    const last = this.#calls.pop()!;
    if (position === this.#calls.length) return;
    this.#calls[position] = last;
    last.position = position;
  }

  abort(): void {
    for (const call of this.#calls) call.abort();
  }
}
