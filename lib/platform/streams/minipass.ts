import { DONE, Failure, noop, toResult } from '../../protocol/cursor.js';
import { hasMethod, isAsyncIterable, isIterable } from '../../protocol/guards.js';
import type { Prepending } from './emitter.js';
import { EmitterReadable } from './emitter-readable.js';
import { EmitterWritable, type Writable } from './emitter-writable.js';
import { prematureClose, type WriteObserver } from './sides.js';

/*
 * minipass, under glob, tar and ssri. See its src/index.ts: it emits at once, or a microtask later
 * with the option `async`, and tells a new listener of an earlier `end` or `error`. Its own async
 * iterator misses an error or a `destroy()` between two pulls.
 */

export interface Minipass extends Writable, Prepending, Iterable<unknown> {
  readonly bufferLength: number;
  readonly flowing: boolean;
  read(): unknown;
  pause(): unknown;
  resume(): unknown;
}

export const isMinipass = (value: unknown): value is Minipass =>
  isAsyncIterable(value) &&
  isIterable(value) &&
  hasMethod(value, 'pipe') &&
  hasMethod(value, 'promise');

/** A `destroy()` with no error emits only a private symbol, which is also the key of a field. */
const destroyEventOf = (stream: Minipass): string | symbol =>
  Object.getOwnPropertySymbols(stream).find((key) => key.description === 'destroyed') ?? 'close';

export class MinipassReadable extends EmitterReadable<Minipass> {
  /** Every chunk comes this way, also the last of a decoder, which `read()` does not give. */
  readonly #keep = (chunk: unknown): void => {
    this.arrived.push(chunk);
    this.stream.pause();
    this.wake();
  };
  #isCounted = false;

  override listen(): this {
    // A flow drops its chunks unless there is a listener that `on` has counted.
    this.listeners.prepend(this.stream, 'data', this.#keep);
    const count = (): void => {
      if (!this.#isCounted) this.on('data', noop);
      this.#isCounted = true;
    };
    // It has to come before the listeners that write at `resume`, as those of tar do.
    this.listeners.prepend(this.stream, 'resume', count);
    if (this.stream.flowing) count();
    this.on(destroyEventOf(this.stream), () => this.onClose());
    super.listen();
    if (this.stream.destroyed) void Promise.resolve().then(() => this.onClose());
    return this;
  }

  isComplete(): boolean {
    return !this.stream.writable;
  }

  protected start(): void {}

  protected read(): null {
    const { stream } = this;
    const earlier = this.ending;
    if (stream.bufferLength > 0) stream.read();
    else if (earlier === undefined) stream.resume();
    // It has failed at this very chunk, as a checksum does at the last.
    if (earlier === undefined && this.ending instanceof Failure) throw this.ending.error;
    return null;
  }

  /** A `close` that follows the end may overtake an async `end`. */
  protected override onClose(): void {
    if (this.stream.destroyed) super.onClose();
  }
}

export class MinipassWritable extends EmitterWritable<Minipass> {
  override open(observer: WriteObserver, confirmsWrites: boolean): void {
    super.open(observer, confirmsWrites);
    this.on(destroyEventOf(this.stream), () => this.hasFinished || this.onClose());
  }

  protected override failAsBroken(): void {
    void Promise.resolve().then(() => this.fail(prematureClose()));
  }
}

/** The sync iterator of a minipass gives only what has come so far. This one calls `refuse` rather than end before the stream does. */
export function readMinipassWhole(stream: Minipass, refuse: () => never): Iterator<unknown> {
  const iterator = stream[Symbol.iterator]();
  return {
    next() {
      const result = iterator.next();
      return result.done && stream.writable ? refuse() : result;
    },
    return: () => iterator.return?.() ?? toResult(DONE),
  };
}
