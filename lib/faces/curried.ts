import { ArrayCursor } from '../protocol/array-cursor.js';
import { type Cursor, isAsync } from '../protocol/cursor.js';
import { isFunction } from '../protocol/guards.js';
import { build, consumeAsync, consumeSync, type Operator } from '../engine/apply.js';
import { asAsyncCursor } from '../engine/async/from-sync.js';
import { iteratorOver } from '../engine/handle.js';
import { openOther } from '../engine/inputs.js';
import { isAsyncSource, isLive, isPlainArray, openAs, resolveSource } from '../engine/open.js';
import { buildPipeline, pipelineOf, repeatable } from './pipeline.js';
import type { Mode } from '../types.js';

const SUBJECT = 'The source';

const modeOfSource = (source: unknown): Mode => (isAsyncSource(source) ? 'async' : 'sync');

/** Opens a source as sync or async, whichever it is. */
export function open(given: unknown): Cursor {
  if (isPlainArray(given)) return new ArrayCursor(given);
  const pipeline = pipelineOf(given);
  if (pipeline) return buildPipeline(pipeline);
  // Only its result tells which kind a generator function is.
  const source = resolveSource(SUBJECT, given);
  return openAs(modeOfSource(source), SUBJECT, source);
}

/** A function that stands where a source goes is called with no argument, as a generator function is. */
export const asStep = <R>(step: (source: unknown) => unknown): R =>
  ((...given: unknown[]) => {
    if (given.length > 0) return step(given[0]);
    throw new TypeError(
      'An operator stands where the source goes. Start with a source: pipe(a, merge(b)), not pipe(merge(a, b))',
    );
  }) as R;

export const adapter = <R>(operator: Operator, a?: unknown, b?: unknown): R =>
  asStep((source) => {
    const add = (input: Cursor): Cursor => build(input, operator, a, b);
    const previous = pipelineOf(source);
    if (previous) return repeatable(add, previous);
    const isArray = isPlainArray(source);
    if (!isArray && isLive(source)) return iteratorOver(add(open(source)));
    return repeatable(() =>
      add(
        isArray || isFunction(source)
          ? open(source)
          : openOther(modeOfSource(source), SUBJECT, source),
      ),
    );
  });

export const consumer = <R>(operator: Operator, a?: unknown, b?: unknown): R =>
  asStep((source) => {
    const input = open(source);
    return (isAsync(input) ? consumeAsync : consumeSync)(input, operator, a, b);
  });

/** For an operator that gives something other than one iterable or one result. */
export const applier = <R>(operator: Operator<unknown>, a?: unknown, b?: unknown): R =>
  asStep((source) => build(open(source), operator, a, b));

/** For an operator that gives several iterators. */
export const branches = <R>(operator: Operator<Cursor[]>, a?: unknown, b?: unknown): R =>
  asStep((source) => build(open(source), operator, a, b).map(iteratorOver));

/** Lets an async operator take a sync source too, as it does in `hiterator/fn`. */
export function onAnySource<Output>(operator: Operator<Output>): Operator<Output> {
  // `Operator` takes nothing, so that any operator is one.
  return (input: Cursor, a, b) => operator(asAsyncCursor(input) as never, a, b);
}
