import { type Cursor, isAsync } from '../protocol/cursor.js';
import { ASYNC_ITERATOR, isIterable } from '../protocol/guards.js';
import { printByName } from '../platform/console.js';
import { iteratorOver } from '../engine/handle.js';
import { EMPTY } from '../engine/stages.js';

/** One step of a pipeline that can be built again for each reader. */
export interface Pipeline {
  previous: Pipeline | undefined;
  add: (input: Cursor) => Cursor;
  /** The stages that were built to check the arguments. The first reader gets them. */
  unread: Cursor | undefined;
}

/** Builds from the last step that has unread stages, or else from the first. */
export function buildPipeline(last: Pipeline): Cursor {
  const { unread } = last;
  last.unread = undefined;
  if (unread) return unread;
  const steps: Pipeline[] = [];
  let start: Pipeline | undefined = last;
  for (; start && !start.unread; start = start.previous) steps.push(start);
  return steps.reduceRight((input, { add }) => add(input), start ? buildPipeline(start) : EMPTY);
}

const PIPELINE: unique symbol = Symbol();

/** Its fields are assigned, since a literal with computed keys would take as long as a short pipe. */
class Repeatable {
  declare [PIPELINE]: Pipeline;
  declare [Symbol.iterator]?: () => object;
  declare [Symbol.asyncIterator]?: () => object;

  constructor(pipeline: Pipeline, isForAsync: boolean) {
    const iterate = (): object => iteratorOver(buildPipeline(pipeline));
    this[PIPELINE] = pipeline;
    if (isForAsync) this[ASYNC_ITERATOR] = iterate;
    else this[Symbol.iterator] = iterate;
  }
}
printByName(Repeatable.prototype, (self) => (isIterable(self) ? 'Iterable' : 'AsyncIterable'));

/** An iterable that runs `add` anew for each reader. */
export function repeatable<R>(add: (input: Cursor) => Cursor, previous?: Pipeline): R {
  const unread = add(previous ? buildPipeline(previous) : EMPTY);
  return new Repeatable({ previous, add, unread }, isAsync(unread)) as R;
}

export const pipelineOf = (source: unknown): Pipeline | undefined =>
  source instanceof Repeatable ? source[PIPELINE] : undefined;
