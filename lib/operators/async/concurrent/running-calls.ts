import { DONE, type PullOutcome } from '../../../protocol/cursor.js';
import { Call } from '../../../calls/call.js';

/** One call of a concurrent mapper, from its start until its result is delivered. */
export class MapperCall<U> extends Call {
  isSettled = false;
  outcome: PullOutcome<U> = DONE;
  position = 0;
}

/** Each call knows its place in the list, which makes this several times faster than a `Set`. */
export class RunningCalls {
  readonly #calls: MapperCall<unknown>[] = [];

  get size(): number {
    return this.#calls.length;
  }

  add(call: MapperCall<unknown>): void {
    call.position = this.#calls.length;
    this.#calls.push(call);
  }

  delete({ position }: MapperCall<unknown>): void {
    const last = this.#calls.pop()!;
    if (position === this.#calls.length) return;
    this.#calls[position] = last;
    last.position = position;
  }

  abort(): void {
    // A copy, since a call that is only waiting leaves the list as it aborts.
    for (const call of this.#calls.slice()) call.abort();
  }
}
