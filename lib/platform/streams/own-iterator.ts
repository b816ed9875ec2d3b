import { Failure, isEnd, noop, type Pulled, whenPulled } from '../../protocol/cursor.js';
import { ASYNC_ITERATOR, hasMethod } from '../../protocol/guards.js';
import type { Emitter, Prepending } from './emitter.js';
import { EmitterReadable } from './emitter-readable.js';
import { waitBriefly } from './brief-wait.js';
import type { ReadableSide } from './sides.js';

/*
 * A stream of any kind whose subclass has an async iterator of its own, which may give other items.
 * It need not be readable in any other way: tar-stream's extract is a writable that gives entries.
 */

export interface SelfIterating extends Emitter, Prepending, AsyncIterable<unknown> {
  readonly readableFlowing?: boolean | null;
  unshift?(chunk: unknown): unknown;
}

export class OwnIterator extends EmitterReadable<SelfIterating> {
  readonly #iterator = this.stream[ASYNC_ITERATOR]();
  readonly #openAsItsKind: () => ReadableSide;
  #isPulling = false;

  constructor(stream: SelfIterating, openAsItsKind: () => ReadableSide) {
    super(stream);
    this.#openAsItsKind = openAsItsKind;
  }

  /** The iterator hears of nothing before its first pull. From then on, it alone says how the stream ends. */
  override listen(): this {
    this.on('error', (error) => this.isStarted || this.settle(new Failure(error)));
    if (this.stream.readableFlowing !== undefined)
      this.stream.prependListener('data', this.#putBack);
    return this;
  }

  isComplete(): boolean {
    return false;
  }

  /** Its iterator has done what the subclass wants at the end. */
  override isFedInVain(): boolean {
    return false;
  }

  override async destroy(): Promise<void> {
    this.stream.removeListener?.('data', this.#putBack);
    const returned = this.ending === undefined ? this.#iterator.return?.() : undefined;
    const destroyed = hasMethod(this.stream, 'pause')
      ? this.#openAsItsKind().destroy(undefined, false)
      : super.destroy();
    await Promise.all([waitBriefly(returned), destroyed]);
  }

  protected start(): void {
    this.stream.removeListener?.('data', this.#putBack);
  }

  protected read(): null {
    if (this.#isPulling || this.ending !== undefined) return null;
    this.#isPulling = true;
    const pulled = Promise.resolve(this.#iterator.next()) as Promise<Pulled>;
    void whenPulled(pulled, (outcome) => {
      this.#isPulling = false;
      if (isEnd(outcome)) return this.settle(outcome);
      this.arrived.push(outcome);
      this.wake();
    });
    return null;
  }

  /** In flowing mode a chunk that nobody takes is lost. A listener for `readable` ends that mode. */
  readonly #putBack = (chunk: unknown): void => {
    if (!this.stream.readableFlowing) return;
    this.on('readable', noop);
    this.stream.unshift?.(chunk);
  };
}
