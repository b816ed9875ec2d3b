import { checkObject } from '../../lib/protocol/checks.js';
import { closeAll } from '../../lib/protocol/close.js';
import { noop } from '../../lib/protocol/cursor.js';
import { type AnyFunction, isThenable } from '../../lib/protocol/guards.js';
import { AsyncHelper } from './helper.js';
import { failure, Ordering, type Place } from './ordering.js';
import { flattenAsync, type Result, Source } from './source.js';

/**
 *          a request             the mapper's result
 *   Idle ------------> Opening ----------------------> Reading
 *    ^                                                    |
 *    +------------- the inner source's end ---------------+
 *
 *   any state ---- return(), an error, the outer source's end ----> Stopped
 *
 * Earlier pulls of an inner source that has ended may be pending in any state. They keep their places.
 */
const enum State {
  /** Nothing is asked of the outer source. */
  Idle,
  /** One outer pull, or the mapper's call on its item, is under way. */
  Opening,
  /** Every request is passed to the current inner source. */
  Reading,
  /** Nothing more is pulled, and a request with no place is done. */
  Stopped,
}

/**
 * Pulls past the end of an inner source are wasted, so passing every request to each of many short
 * ones takes quadratic time. An inner source gets this many pulls, and two more for each item that
 * it or the one before has given.
 */
const FREE_PULLS = 64;

class Inner extends Source {
  pulls = 0;
  items = 0;
}

class Flattener {
  readonly #outer: Source;
  readonly #mapper: AnyFunction;
  readonly #ordering = new Ordering();
  #state = State.Idle;
  #count = 0;
  /** The latest inner source. */
  #inner?: Inner;
  #allowance = FREE_PULLS;
  /** The latest place that was kept for an error of the outer source or the mapper. */
  #opening?: Place;
  #closed?: Promise<void>;

  constructor(outer: Source, mapper: AnyFunction) {
    this.#outer = outer;
    this.#mapper = mapper;
  }

  pull(): Promise<Result> {
    const request = this.#ordering.request();
    this.#advance();
    return request;
  }

  close(): Promise<void> | undefined {
    if (this.#state === State.Stopped) return this.#closed;
    const closing = this.#stop();
    this.#advance();
    return closing;
  }

  #advance(): void {
    const ordering = this.#ordering;
    if (this.#state === State.Idle && ordering.isShort) void this.#open();
    while (this.#state === State.Reading && ordering.isShort) {
      const inner = this.#inner!;
      if (!inner.isOpen || inner.pulls >= this.#allowance + 2 * inner.items) break;
      void this.#read(inner);
    }
    ordering.deliver(this.#state === State.Stopped);
  }

  async #open(): Promise<void> {
    this.#state = State.Opening;
    const place = this.#ordering.reserve(this.#outer);
    this.#opening = place;
    try {
      const pulled = await this.#outer.pull();
      if (pulled.done) {
        this.#state = State.Stopped;
      } else {
        const mapped = this.#mapper.call(undefined, pulled.value, this.#count++);
        this.#enter(isThenable(mapped) ? await mapped : mapped);
      }
      this.#ordering.remove(place);
    } catch (error) {
      this.#fail(place, error);
    }
    this.#advance();
  }

  #enter(mapped: unknown): void {
    const inner = new Inner(flattenAsync(checkObject('flatMap: each result', mapped)));
    if (this.#state === State.Stopped) {
      inner.close().catch(noop);
      return;
    }
    if (this.#inner) this.#allowance = FREE_PULLS + 2 * this.#inner.items;
    this.#inner = inner;
    this.#state = State.Reading;
  }

  async #read(inner: Inner): Promise<void> {
    const ordering = this.#ordering;
    const place = ordering.reserve(inner);
    inner.pulls++;
    try {
      const pulled = await inner.pull();
      if (place.isRemoved) return;
      if (!pulled.done) {
        inner.items++;
        ordering.confirmUpTo(place); // a source gives no item after its end
        ordering.fill(place, pulled);
      } else if (place.request) {
        // This one did, and that item is out. The reader takes this end as ours, and closes nothing.
        ordering.fill(place, pulled);
        this.close()?.catch(noop);
      } else {
        ordering.removeFrom(place);
        if (this.#state === State.Reading && inner === this.#inner) this.#state = State.Idle;
      }
    } catch (error) {
      this.#fail(place, error);
    }
    this.#advance();
  }

  /** Only the error that stops the helper waits for the closes. */
  #fail(place: Place, error: unknown): void {
    if (place.isRemoved) return;
    let closed: Promise<void> | undefined;
    if (this.#state !== State.Stopped) {
      if (place !== this.#opening) this.#ordering.remove(this.#opening!);
      closed = this.#stop().catch(noop);
    }
    this.#ordering.fill(
      place,
      failure(error, () => closed),
    );
  }

  /** Closes the inner source, and after that the outer. */
  #stop(): Promise<void> {
    this.#state = State.Stopped;
    const sources = this.#inner?.isOpen ? [this.#outer, this.#inner] : [this.#outer];
    const closing = Promise.resolve(closeAll(sources));
    this.#closed = closing.catch(noop);
    return closing;
  }
}

export function flattening(outer: Source, mapper: AnyFunction): AsyncHelper {
  const flattener = new Flattener(outer, mapper);
  return new AsyncHelper(
    () => flattener.pull(),
    async () => await flattener.close(),
  );
}
