import { checkFunction, checkObject, optionalFunction } from '../protocol/checks.js';
import { type Cursor, type Done, DONE, isAsync, modeOf } from '../protocol/cursor.js';
import { flatMapAsync } from '../engine/async/inner-sources.js';
import { SKIP } from '../engine/constants.js';
import { openOptional } from '../engine/inputs.js';
import {
  type Callback,
  calling,
  generate,
  guard,
  itemsAs,
  type StageOf,
} from '../engine/stages.js';
import type { Adapter, AnySource, AsyncOnlyAdapter, ItemOr } from '../faces/curried-types.js';
import { adapter } from '../faces/curried.js';
import { type ByMode, type Chain, Methods, type Mode } from '../faces/method-types.js';
import { adapt } from '../faces/method.js';
import type { Awaitable } from '../types.js';

/** What `gather` hands to its function. */
export interface GatherTools {
  /** Lets the present step's outputs go out, and then closes the source. `end` is not called. */
  readonly stop: () => void;
}

/** One iteration of an operator that `gather` makes. */
export interface Gatherer<T, U> {
  step(value: T, index: number): (Iterable<U> & object) | null | void;
  end?(): (Iterable<U> & object) | null | void;
}

/** As `Gatherer`, for an async source. */
export interface AsyncGatherer<T, U> {
  step(
    value: T,
    index: number,
  ): Awaitable<(Iterable<Awaitable<U>> & object) | AsyncIterable<U> | null | void>;
  end?(): Awaitable<(Iterable<Awaitable<U>> & object) | AsyncIterable<U> | null | void>;
}

/** Passes on what `open` makes of the outputs that `produce` gives for each item. */
function expanding<T, U>(
  input: Cursor<T>,
  produce: Callback<T, unknown>,
  open: (outputs: unknown, index: number) => Cursor<U>,
): StageOf<U> {
  if (isAsync(input)) return flatMapAsync(input, produce, open);
  return calling(input, produce, (_item, outputs, stage) =>
    outputs == null ? SKIP : stage.expand(open(outputs, stage.index - 1)),
  );
}

type Create<T, U> = (tools: GatherTools) => Gatherer<T, U> | AsyncGatherer<T, U>;

function gatherStage<T, U>(input: Cursor<T>, create: Create<T, U>): Cursor<U> {
  checkFunction('gather: create', create);
  let gatherer: ReturnType<Create<T, U>>;
  let isStopped = false;
  const mode = modeOf(input);
  const steps = expanding<T, U>(
    input,
    (item, index) => (isStopped ? undefined : gatherer.step(item, index)),
    (outputs, index) => openOptional(mode, 'gather: the result of step', outputs, index),
  );
  const stop = (): void => {
    isStopped = true;
    steps.stop();
  };
  const start = (): Done => {
    gatherer = create({ stop });
    const { step, end } = checkObject('gather: the result of create', gatherer);
    checkFunction('gather: step', step);
    optionalFunction('gather: end', end);
    return DONE;
  };
  const gathered = guard(steps, (stage) => {
    if (isStopped || !gatherer.end) return SKIP;
    const openLast = (outputs: unknown): Cursor<U> =>
      openOptional(mode, 'gather: the result of end', outputs);
    return stage.expand(expanding(itemsAs(mode, [undefined]), () => gatherer.end?.(), openLast));
  });
  // An empty inner cursor: it starts the gatherer at the first pull.
  gathered.expand(generate<U>(start));
  return gathered;
}

export class GatherMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Makes an operator of your own, for sync and async sources. `create` runs at the first pull of
   * each iteration. Its `step` gets each item, and its `end` runs after the last; each returns an
   * iterable of outputs, or nothing. After `stop()`, the present step's outputs go out and the
   * source is closed.
   * Streams, holding what your operator does.
   * @throws `TypeError` if `create` is not a function, or, during iteration, for a result that does
   * not fit.
   * @example
   * iter([1, 2]).gather(() => ({ step: (n) => [n, n] })).toArray(); // => [1, 1, 2, 2]
   */
  gather<U = never>(
    create: (tools: GatherTools) => ByMode<M, Gatherer<T, U>, AsyncGatherer<T, U>>,
  ): Chain<M, U> {
    return adapt(this, gatherStage<T, U>, create);
  }
}

/**
 * Makes an operator of your own, for sync and async sources.
 * @example
 * const twice = gather(() => ({ step: (n: number) => [n, n] }));
 * pipe([1, 2], twice, toArray()); // => [1, 1, 2, 2]
 */
export function gather<S extends AnySource = never, T = ItemOr<S, unknown>, U = never>(
  create: (tools: GatherTools) => Gatherer<T, U>,
): Adapter<S, T, U, Awaited<U>>;
/** An operator whose `step` or `end` is async takes only an async source. */
export function gather<S extends AnySource = never, T = ItemOr<S, unknown>, U = never>(
  create: (tools: GatherTools) => AsyncGatherer<T, U>,
): AsyncOnlyAdapter<S, T, U>;
export function gather(create: unknown): unknown {
  return adapter(gatherStage, create);
}
