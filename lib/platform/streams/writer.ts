import { type Closable, type CloseOptions, Failure, noop } from '../../protocol/cursor.js';
import { prematureClose, type WritableSide } from './sides.js';

/** Writes to a stream, one call at a time. It listens to the stream at once, so that no error is missed. */
export class StreamWriter implements Closable {
  /** Resolves once the stream has been ended, by anyone, and has written everything. Rejects if it fails first. */
  readonly finished: Promise<void>;
  readonly #side: WritableSide;
  failure: Failure | undefined;
  #isOver = false;
  #hasHeardOfRoom = false;
  #wake = noop;

  /** @param confirmsWrites `flush` will be called in place of `end`. */
  constructor(side: WritableSide, confirmsWrites = false) {
    this.#side = side;
    let [resolve, reject]: [() => void, (error: unknown) => void] = [noop, noop];
    this.finished = new Promise((...settlers) => {
      [resolve, reject] = settlers;
    });
    this.finished.catch(noop); // it may be looked at late
    const room = (): void => {
      this.#hasHeardOfRoom = true;
      this.#wake();
    };
    // No room comes once a stream has been ended or has failed.
    const finish = (): void => {
      this.#isOver = true;
      resolve();
      room();
    };
    const fail = (error: unknown): void => {
      if (this.#isOver) return;
      this.failure = new Failure(error);
      reject(error);
      finish();
    };
    side.open({ room, finish, fail }, confirmsWrites);
  }

  /** Gives a promise if the stream is full. */
  readonly write = (item: unknown): Promise<void> | undefined => {
    this.#checkSound();
    if (this.#isOver) throw prematureClose();
    this.#hasHeardOfRoom = false;
    const hasRoom = this.#side.write(item) || this.#hasHeardOfRoom;
    this.#checkSound();
    if (hasRoom) return undefined;
    return new Promise((wake) => {
      this.#wake = wake;
    });
  };

  /** Settles as `finished` does. */
  end(): Promise<void> {
    if (!this.#isOver) this.#side.end();
    return this.finished;
  }

  /** Resolves once all that was given to `write` has been written, as far as the stream tells. */
  async flush(): Promise<void> {
    await this.#side.flush();
    this.#checkSound();
  }

  /** Destroys or aborts the stream. */
  close(options?: CloseOptions): Promise<void> | undefined {
    return this.#side.destroy(options?.reason)?.then(noop);
  }

  #checkSound(): void {
    if (this.failure) throw this.failure.error;
  }
}
