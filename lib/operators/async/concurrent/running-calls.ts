import { DONE, type PullOutcome } from '../../../protocol/cursor.js';
import { Call } from '../../../calls/call.js';
import type { Lane } from './lanes.js';

/** One call of a concurrent mapper, from the arrival of its item until its result is delivered. */
export class MapperCall<T = unknown, U = unknown> extends Call {
  item: T;
  isSettled = false;
  outcome: PullOutcome<U> = DONE;
  /** Its place among the running calls, or -1 until it starts. */
  position = -1;
  /** Whether its item came from the input, and not from a visit. */
  isFromInput = true;
  /** With `perKey`, the calls of its key. */
  lane: Lane | undefined;

  constructor(item: T, index: number) {
    super(index);
    this.item = item;
  }
}

/** Each call knows its place in the list, which makes this several times faster than a `Set`. */
export class RunningCalls {
  readonly #calls: MapperCall[] = [];

  get size(): number {
    return this.#calls.length;
  }

  add(call: MapperCall): void {
    call.position = this.#calls.length;
    this.#calls.push(call);
  }

  delete({ position }: MapperCall): void {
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
