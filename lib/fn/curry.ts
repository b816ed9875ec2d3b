import { type Cursor, isAsync } from '../protocol/cursor.js';
import { isFunction, isIterator } from '../protocol/guards.js';
import { ASYNC_EMPTY, EMPTY } from '../engine/cursors.js';
import { hide, iteratorOver } from '../engine/handle.js';
import { openOther } from '../engine/inputs.js';
import { isAsyncSource, isLive, openLike, refuseSource } from '../engine/open.js';
import { build, consumeAsync, consumeSync, type Operator } from '../engine/run.js';

const SUBJECT = 'The source';

/** How to build a pipeline again, one step after another. */
interface Recipe {
  earlier?: Recipe;
  add: (input: Cursor) => Cursor;
  /** The pipeline that was built to check the arguments. The first reader gets it. */
  spare?: Cursor;
}

const RECIPE: unique symbol = Symbol();

function cook(recipe: Recipe): Cursor {
  const steps: Recipe[] = [];
  let base: Recipe | undefined = recipe;
  for (; base && !base.spare; base = base.earlier) steps.push(base);
  const spare = base?.spare ?? EMPTY;
  if (base) base.spare = undefined;
  return steps.reduceRight((input, { add }) => add(input), spare);
}

/** An iterable that runs `add` anew for each reader. */
export function repeatable<R>(add: (input: Cursor) => Cursor, earlier?: Recipe): R {
  const recipe: Recipe = { add, earlier };
  recipe.spare = cook(recipe);
  const key = isAsync(recipe.spare) ? Symbol.asyncIterator : Symbol.iterator;
  return hide({ [key]: () => iteratorOver(cook(recipe)) }, RECIPE, recipe) as R;
}

const kindOf = (source: unknown): Cursor => (isAsyncSource(source) ? ASYNC_EMPTY : EMPTY);

const recipeOf = (source: unknown): Recipe | undefined =>
  (source as { [RECIPE]?: Recipe } | undefined)?.[RECIPE];

/** Opens a source as sync or async, whichever it is. */
export function open(given: unknown): Cursor {
  const recipe = recipeOf(given);
  if (recipe) return cook(recipe);
  // Only its result tells which kind a generator function is.
  const source = isFunction(given) ? given() : given;
  if (source !== given && !isIterator(source)) refuseSource(SUBJECT, given);
  return openLike(kindOf(source), SUBJECT, source);
}

export const adapter = <R>(operator: Operator, a?: unknown, b?: unknown): R =>
  ((source: unknown) => {
    const add = (input: Cursor): Cursor => build(input, operator, a, b);
    if (isLive(source)) return iteratorOver(add(open(source)));
    const start = (): Cursor =>
      isFunction(source) ? open(source) : openOther(kindOf(source), SUBJECT, source);
    return repeatable(add, recipeOf(source) ?? { add: start });
  }) as R;

export const consumer = <R>(operator: Operator, a?: unknown, b?: unknown): R =>
  ((source: unknown) => {
    const input = open(source);
    return (isAsync(input) ? consumeAsync : consumeSync)(input, operator, a, b);
  }) as R;

/** For an operator that gives something other than one iterable or one result. */
export const applier = <R>(operator: Operator<unknown>, a?: unknown, b?: unknown): R =>
  ((source: unknown) => build(open(source), operator, a, b)) as R;

/** For an operator that gives several iterators. */
export const branches = <R>(operator: Operator<Cursor[]>, a?: unknown, b?: unknown): R =>
  applier((input) => operator(input, a, b).map(iteratorOver));
