import { AsyncReader, CANCEL } from '../../protocol/async-reader.js';
import {
  DONE,
  type Done,
  Failure,
  isEnd,
  noop,
  type Pulled,
  toResult,
} from '../../protocol/cursor.js';
import type { Unchecked } from '../../protocol/guards.js';
import { Queue } from '../../protocol/queue.js';
import { NOT_YET, type Polled, type ReadableSide } from './sides.js';

/** After so many chunks with no promise, the microtasks of others get a turn. */
const MAX_RUN = 1024;

const isNotYet = (outcome: Polled): boolean => typeof outcome === 'symbol' && outcome === NOT_YET;

/** The async iterator of a stream. A close or a failure destroys the stream, and waits for that. */
export class StreamReader {
  readonly #side: ReadableSide;
  readonly #isFedByCaller: boolean;
  /** Answers each pull that is waiting, oldest first. */
  readonly #pulls = new Queue<(result: Pulled | Promise<Pulled>) => void>();
  #isStarted = false;
  #isPolling = false;
  #run = 0;
  /** An end that `takeBuffered` has met, and left for the next pull. */
  #unreported: Done | Failure | undefined;
  /** Set once the iteration is over. */
  #closing: Promise<unknown> | undefined;

  /** @param isFedByCaller The caller writes to the stream too, and so closes it at its end. */
  constructor(side: ReadableSide, isFedByCaller = false) {
    this.#isFedByCaller = isFedByCaller;
    this.#side = side;
    side.wake = () => this.#serve();
  }

  next(): Promise<Pulled> {
    this.#isStarted = true;
    this.#run = 0;
    return new Promise((answer) => {
      this.#pulls.push(answer);
      this.#serve();
    });
  }

  takeBuffered(): Pulled | undefined {
    if (!this.#isStarted || this.#pulls.length > 0 || this.#run >= MAX_RUN) return undefined;
    const outcome = this.#poll();
    if (isEnd(outcome)) this.#unreported = outcome;
    if (isEnd(outcome) || isNotYet(outcome)) return undefined;
    this.#run++;
    return toResult(outcome);
  }

  return(reason?: unknown): Promise<Pulled> {
    return this.close(reason, this.#isStarted && this.#pulls.length === 0);
  }

  [CANCEL](reason: unknown): Promise<Pulled> {
    return this.return(reason);
  }

  async close(reason: unknown, isBetweenReads: boolean): Promise<Pulled> {
    const earlier = this.#closing?.catch(noop);
    this.#closing ??= this.#destroy(reason, isBetweenReads);
    this.#serve();
    await (earlier ?? this.#closing);
    return toResult(DONE);
  }

  /** Fails the next pull at once, whatever the stream still holds. */
  interrupt(error: unknown): void {
    this.#unreported = new Failure(error);
    this.#serve();
  }

  #poll(): Polled {
    if (this.#closing) return DONE;
    if (this.#unreported !== undefined) return this.#unreported;
    // A stream may emit from inside its `read`.
    if (this.#isPolling) return NOT_YET;
    this.#isPolling = true;
    const outcome = this.#side.poll();
    this.#isPolling = false;
    return outcome;
  }

  #serve(): void {
    while (this.#pulls.length > 0) {
      const outcome = this.#poll();
      if (isNotYet(outcome) || this.#pulls.length === 0) return;
      this.#pulls.shift()(isEnd(outcome) ? this.#end(outcome) : toResult(outcome));
    }
  }

  #end(end: Done | Failure): Pulled | Promise<Pulled> {
    if (end instanceof Failure) {
      this.#closing = this.#destroy(end.error, false).catch(noop);
      return this.#closing.then(() => Promise.reject(end.error));
    }
    // Whoever feeds a transform that has ended its own output would wait for ever.
    if (!this.#closing && !this.#isFedByCaller && this.#side.isFedInVain?.())
      return this.close(undefined, true).catch(() => toResult(DONE));
    this.#closing ??= Promise.resolve();
    return toResult(DONE);
  }

  async #destroy(reason: unknown, isBetweenReads: boolean): Promise<void> {
    this.#side.wake = noop;
    await this.#side.destroy(reason, isBetweenReads);
  }
}

/** Lets the driver take what a stream has buffered with no promise for each chunk. */
export class StreamCursor extends AsyncReader {
  readonly #reader: StreamReader;

  constructor(reader: StreamReader) {
    super(reader as unknown as Unchecked);
    this.#reader = reader;
  }

  override takeBuffered(): Pulled | undefined {
    return this.pending === 0 ? this.#reader.takeBuffered() : undefined;
  }
}
