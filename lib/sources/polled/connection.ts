import { type AsyncCursor, type CloseOptions, Failure, noop } from '../../protocol/cursor.js';
import { isThenable } from '../../protocol/guards.js';
import { contextOf, LazyController } from '../../platform/abort.js';
import { discardSource } from '../../engine/async/inner-sources.js';
import { openAsync } from '../../engine/open.js';
import { guarded } from '../../engine/stages.js';
import type { CallContext } from '../../types.js';

/** One source that a user's `open` has given, or is about to give. Its signal aborts when it is left. */
export class Connection {
  source: AsyncCursor | undefined;
  /** `open` is running, so its source may be there in a moment. */
  isOpening = false;
  readonly #method: string;
  readonly #controller = new LazyController();
  #isClosed = false;

  constructor(method: string) {
    this.#method = method;
  }

  /**
   * Rejects if `open` fails, and gives a failure if its result is not a source.
   * @param onProgress Runs when `open` has given a promise, and when the source is there.
   */
  async connect(
    open: (context: CallContext) => unknown,
    attempt = 1,
    onProgress = noop,
  ): Promise<Failure | void> {
    this.isOpening = true;
    let result = open(contextOf(this.#controller, attempt));
    this.isOpening = false;
    if (isThenable(result)) {
      onProgress();
      result = await result;
    }
    if (this.#isClosed) return discardSource(result);
    try {
      this.source = guarded(openAsync(`${this.#method}: open's result`, result));
    } catch (error) {
      return new Failure(error);
    }
    onProgress();
  }

  close(options?: CloseOptions): void | Promise<void> {
    this.#isClosed = true;
    const closing = this.source?.close(options);
    this.abort(options?.reason);
    return closing;
  }

  abort(reason?: unknown): void {
    this.#controller.abort(reason);
  }
}
