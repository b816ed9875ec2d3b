import { refuseReentry } from '../lib/protocol/checks.js';
import { DONE, isDone, toResult } from '../lib/protocol/cursor.js';
import type { AnyFunction, Unchecked } from '../lib/protocol/guards.js';
import { define, methodsOf } from '../lib/protocol/install.js';
import type { Reader } from '../lib/protocol/reader.js';
import { iteratorPrototypeOf } from '../lib/protocol/intrinsics.js';

export const iteratorPrototype = iteratorPrototypeOf([]);

/** Makes a class's prototype look like a built-in one: no `constructor`, and perhaps a tag. */
export function makeIntrinsic(
  Class: new (...args: never[]) => object,
  parent: object,
  tag?: string,
): void {
  const prototype = methodsOf(Class);
  Object.setPrototypeOf(prototype, parent);
  if (tag) define(prototype, Symbol.toStringTag, { value: tag });
}

const enum State {
  Unstarted,
  Paused,
  Running,
  Finished,
}

/** The standard's Iterator Helper object. Private fields make a foreign receiver a `TypeError`. */
class Helper {
  #state = State.Unstarted;
  readonly #read: () => unknown;
  readonly #close: () => unknown;

  /**
   * @param read Gives the next item or `DONE`. It closes what has to be closed if it ends or throws.
   * @param close Closes the sources, for `return()`.
   */
  constructor(read: () => unknown, close: () => unknown) {
    this.#read = read;
    this.#close = close;
  }

  #advance(): unknown {
    if (this.#state === State.Running) refuseReentry();
    if (this.#state === State.Finished) return DONE;
    this.#state = State.Running;
    try {
      const item = this.#read();
      this.#state = isDone(item) ? State.Finished : State.Paused;
      return item;
    } catch (error) {
      this.#state = State.Finished;
      throw error;
    }
  }

  next(): IteratorResult<unknown> {
    return toResult(this.#advance());
  }

  return(): IteratorResult<unknown> {
    const state = this.#state;
    if (state === State.Running) refuseReentry();
    if (state !== State.Finished) {
      this.#state = state === State.Paused ? State.Running : State.Finished;
      try {
        this.#close();
      } finally {
        this.#state = State.Finished;
      }
    }
    return toResult(DONE);
  }

  /** As `source.read()`, but faster: nobody can tell that one helper reads another without result objects. */
  static readItem(source: Reader): unknown {
    return source.next === helperNext
      ? (source.iterator as unknown as Helper).#advance()
      : source.read();
  }
}
makeIntrinsic(Helper, iteratorPrototype, 'Iterator Helper');

const helperNext = Helper.prototype.next;
export const readItem = Helper.readItem;

let foreignMap: AnyFunction | undefined;

/**
 * The standard gives all helpers one prototype. Where the engine's own `map` was sound and stays,
 * our helpers go out through it, which changes nothing else about them.
 */
export function shareNativeHelpers(ownMap: unknown): void {
  const { map } = iteratorPrototype as Unchecked;
  foreignMap = map === ownMap ? undefined : (map as AnyFunction);
}

export function makeHelper(read: () => unknown, close: () => unknown): object {
  const helper = new Helper(read, close);
  return (foreignMap?.call(helper, (item: unknown) => item) as object | undefined) ?? helper;
}
