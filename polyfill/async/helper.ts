import { noop } from '../../lib/protocol/cursor.js';
import { ASYNC_ITERATOR } from '../../lib/protocol/guards.js';
import {
  asyncIteratorPrototypeBy,
  viaGenerator,
  viaWebStream,
} from '../../lib/protocol/intrinsics.js';
import { makeIntrinsic } from '../helper.js';
import { end, type Result } from './source.js';

/** Code generation is the last resort, for a lowered build on an engine with no web streams. */
const viaCodeGeneration = (): object =>
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  (new Function('return async function* () {}.prototype') as () => object)();

/** Where the engine's own cannot be reached, a stand-in serves the iterators made here. */
export const asyncIteratorPrototype: object = asyncIteratorPrototypeBy(viaGenerator) ??
  asyncIteratorPrototypeBy(viaWebStream) ??
  asyncIteratorPrototypeBy(viaCodeGeneration) ??
  (globalThis as { AsyncIterator?: { prototype: object } }).AsyncIterator?.prototype ?? {
    [ASYNC_ITERATOR](): unknown {
      return this;
    },
  };

export const hasHelpers = (iterator: unknown): boolean =>
  Object.prototype.isPrototypeOf.call(asyncIteratorPrototype, iterator as object);

/** The proposal's Async Iterator Helper object. It queues nothing: each adapter orders its own pulls. */
export class AsyncHelper {
  #isFinished = false;
  #closing?: Promise<void>;
  readonly #pull: () => Promise<Result>;
  readonly #close: () => Promise<void>;

  constructor(pull: () => Promise<Result>, close: () => Promise<void>) {
    this.#pull = pull;
    this.#close = close;
  }

  async next(): Promise<Result> {
    if (this.#isFinished) return end();
    let result;
    try {
      result = await this.#pull();
      return result;
    } finally {
      if (!result || result.done) this.#isFinished = true;
    }
  }

  async return(): Promise<Result> {
    this.#isFinished = true;
    if (this.#closing) {
      await this.#closing.catch(noop); // the first call reports a failure
    } else {
      this.#closing = this.#close();
      await this.#closing;
    }
    return end();
  }
}
makeIntrinsic(AsyncHelper, asyncIteratorPrototype, 'Async Iterator Helper');
