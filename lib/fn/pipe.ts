import { checkFunction } from '../protocol/checks.js';
import { isFunction } from '../protocol/guards.js';
import { isLive } from '../engine/open.js';
import { build } from '../engine/apply.js';
import { open } from '../faces/curried.js';
import type { AnyStep, Handed, Untyped } from '../faces/curried-types.js';

type Later = AsyncIterable<unknown> | PromiseLike<unknown>;

/** Whether `R` has unknown items, or may be either sync or async. */
type IsUndecided<R> =
  AsyncIterable<unknown, undefined> extends R
    ? true
    : [R] extends [Later]
      ? false
      : [Extract<R, Later>] extends [never]
        ? false
        : true;

/** Whether `Step` takes every kind of source and nothing else, and its result depends on that source. */
type IsOperator<Step extends AnyStep> = [Step] extends [(input: unknown) => unknown]
  ? false
  : [Step] extends [(source: Iterable<never> | AsyncIterable<never>) => unknown]
    ? IsUndecided<ReturnType<Step>>
    : false;

/** No further arguments for a step of type `any` and an operator. Otherwise one, which rules the overload out. */
type IfAfterUntyped<Step, Next extends AnyStep> = 0 extends 1 & Step
  ? [Next] extends [never]
    ? []
    : IsOperator<Next> extends true
      ? []
      : [never]
  : [never];

/** `R`, or `Earlier` if its step was left out or is one more operator. */
type Or<R, Earlier> = [R] extends [never] ? Earlier : R;

/**
 * Hands `source` to the first step, its result to the second, and so on. Any function of one
 * argument is a step. Types are followed for twenty steps; nest calls for more.
 * @throws `TypeError` if a step is not a function. An open source is closed first.
 * @example
 * pipe([1, 2, 3], map((n) => n * 2), toArray()); // => [2, 4, 6]
 */
export function pipe<S>(source: S): S;
export function pipe<S, A>(source: S, step1: (input: Handed<S>) => A): A;
export function pipe<S, A = Untyped, B = unknown>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
): B;
export function pipe<S, A = Untyped, B = Untyped, C = unknown>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
): C;
export function pipe<S, A = Untyped, B = Untyped, C = Untyped, D = unknown>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
): D;
export function pipe<S, A = Untyped, B = Untyped, C = Untyped, D = Untyped, E = unknown>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
): E;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
): F;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
): G;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = Untyped,
  H = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
): H;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = Untyped,
  H = Untyped,
  I = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
  step9: (input: Handed<H>) => I,
): I;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = Untyped,
  H = Untyped,
  I = Untyped,
  J = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
  step9: (input: Handed<H>) => I,
  step10: (input: Handed<I>) => J,
): J;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = Untyped,
  H = Untyped,
  I = Untyped,
  J = Untyped,
  K = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
  step9: (input: Handed<H>) => I,
  step10: (input: Handed<I>) => J,
  step11: (input: Handed<J>) => K,
): K;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = Untyped,
  H = Untyped,
  I = Untyped,
  J = Untyped,
  K = Untyped,
  L = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
  step9: (input: Handed<H>) => I,
  step10: (input: Handed<I>) => J,
  step11: (input: Handed<J>) => K,
  step12: (input: Handed<K>) => L,
): L;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = Untyped,
  H = Untyped,
  I = Untyped,
  J = Untyped,
  K = Untyped,
  L = Untyped,
  M = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
  step9: (input: Handed<H>) => I,
  step10: (input: Handed<I>) => J,
  step11: (input: Handed<J>) => K,
  step12: (input: Handed<K>) => L,
  step13: (input: Handed<L>) => M,
): M;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = Untyped,
  H = Untyped,
  I = Untyped,
  J = Untyped,
  K = Untyped,
  L = Untyped,
  M = Untyped,
  N = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
  step9: (input: Handed<H>) => I,
  step10: (input: Handed<I>) => J,
  step11: (input: Handed<J>) => K,
  step12: (input: Handed<K>) => L,
  step13: (input: Handed<L>) => M,
  step14: (input: Handed<M>) => N,
): N;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = Untyped,
  H = Untyped,
  I = Untyped,
  J = Untyped,
  K = Untyped,
  L = Untyped,
  M = Untyped,
  N = Untyped,
  O = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
  step9: (input: Handed<H>) => I,
  step10: (input: Handed<I>) => J,
  step11: (input: Handed<J>) => K,
  step12: (input: Handed<K>) => L,
  step13: (input: Handed<L>) => M,
  step14: (input: Handed<M>) => N,
  step15: (input: Handed<N>) => O,
): O;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = Untyped,
  H = Untyped,
  I = Untyped,
  J = Untyped,
  K = Untyped,
  L = Untyped,
  M = Untyped,
  N = Untyped,
  O = Untyped,
  P = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
  step9: (input: Handed<H>) => I,
  step10: (input: Handed<I>) => J,
  step11: (input: Handed<J>) => K,
  step12: (input: Handed<K>) => L,
  step13: (input: Handed<L>) => M,
  step14: (input: Handed<M>) => N,
  step15: (input: Handed<N>) => O,
  step16: (input: Handed<O>) => P,
): P;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = Untyped,
  H = Untyped,
  I = Untyped,
  J = Untyped,
  K = Untyped,
  L = Untyped,
  M = Untyped,
  N = Untyped,
  O = Untyped,
  P = Untyped,
  Q = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
  step9: (input: Handed<H>) => I,
  step10: (input: Handed<I>) => J,
  step11: (input: Handed<J>) => K,
  step12: (input: Handed<K>) => L,
  step13: (input: Handed<L>) => M,
  step14: (input: Handed<M>) => N,
  step15: (input: Handed<N>) => O,
  step16: (input: Handed<O>) => P,
  step17: (input: Handed<P>) => Q,
): Q;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = Untyped,
  H = Untyped,
  I = Untyped,
  J = Untyped,
  K = Untyped,
  L = Untyped,
  M = Untyped,
  N = Untyped,
  O = Untyped,
  P = Untyped,
  Q = Untyped,
  R = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
  step9: (input: Handed<H>) => I,
  step10: (input: Handed<I>) => J,
  step11: (input: Handed<J>) => K,
  step12: (input: Handed<K>) => L,
  step13: (input: Handed<L>) => M,
  step14: (input: Handed<M>) => N,
  step15: (input: Handed<N>) => O,
  step16: (input: Handed<O>) => P,
  step17: (input: Handed<P>) => Q,
  step18: (input: Handed<Q>) => R,
): R;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = Untyped,
  H = Untyped,
  I = Untyped,
  J = Untyped,
  K = Untyped,
  L = Untyped,
  M = Untyped,
  N = Untyped,
  O = Untyped,
  P = Untyped,
  Q = Untyped,
  R = Untyped,
  U = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
  step9: (input: Handed<H>) => I,
  step10: (input: Handed<I>) => J,
  step11: (input: Handed<J>) => K,
  step12: (input: Handed<K>) => L,
  step13: (input: Handed<L>) => M,
  step14: (input: Handed<M>) => N,
  step15: (input: Handed<N>) => O,
  step16: (input: Handed<O>) => P,
  step17: (input: Handed<P>) => Q,
  step18: (input: Handed<Q>) => R,
  step19: (input: Handed<R>) => U,
): U;
export function pipe<
  S,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  D = Untyped,
  E = Untyped,
  F = Untyped,
  G = Untyped,
  H = Untyped,
  I = Untyped,
  J = Untyped,
  K = Untyped,
  L = Untyped,
  M = Untyped,
  N = Untyped,
  O = Untyped,
  P = Untyped,
  Q = Untyped,
  R = Untyped,
  U = Untyped,
  V = unknown,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
  step9: (input: Handed<H>) => I,
  step10: (input: Handed<I>) => J,
  step11: (input: Handed<J>) => K,
  step12: (input: Handed<K>) => L,
  step13: (input: Handed<L>) => M,
  step14: (input: Handed<M>) => N,
  step15: (input: Handed<N>) => O,
  step16: (input: Handed<O>) => P,
  step17: (input: Handed<P>) => Q,
  step18: (input: Handed<Q>) => R,
  step19: (input: Handed<R>) => U,
  step20: (input: Handed<U>) => V,
): V;
// After a step of type `any`, nothing tells whether an operator is sync or async, so these give `any`.
// They win because TypeScript first tries every overload without letting `any` pass for a function.
// An unannotated callback is not a `Next`: it takes an overload above, and reads its input as `any`.
export function pipe<S, Given, Next extends AnyStep = never, F = never, G = never, H = never>(
  source: S,
  step1: Given,
  step2: Next,
  step3?: (input: never) => F,
  step4?: (input: Handed<F>) => G,
  step5?: (input: Handed<G>) => H,
  ...none: IfAfterUntyped<Given, Next>
): Or<H, Or<G, Or<F, Untyped>>>;
export function pipe<
  S,
  Given,
  A = Untyped,
  Next extends AnyStep = never,
  F = never,
  G = never,
  H = never,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: Given,
  step3: Next,
  step4?: (input: never) => F,
  step5?: (input: Handed<F>) => G,
  step6?: (input: Handed<G>) => H,
  ...none: IfAfterUntyped<Given, Next>
): Or<H, Or<G, Or<F, Untyped>>>;
export function pipe<
  S,
  Given,
  A = Untyped,
  B = Untyped,
  Next extends AnyStep = never,
  F = never,
  G = never,
  H = never,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: Given,
  step4: Next,
  step5?: (input: never) => F,
  step6?: (input: Handed<F>) => G,
  step7?: (input: Handed<G>) => H,
  ...none: IfAfterUntyped<Given, Next>
): Or<H, Or<G, Or<F, Untyped>>>;
export function pipe<
  S,
  Given,
  A = Untyped,
  B = Untyped,
  C = Untyped,
  Next extends AnyStep = never,
  F = never,
  G = never,
  H = never,
>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: Given,
  step5: Next,
  step6?: (input: never) => F,
  step7?: (input: Handed<F>) => G,
  step8?: (input: Handed<G>) => H,
  ...none: IfAfterUntyped<Given, Next>
): Or<H, Or<G, Or<F, Untyped>>>;
export function pipe(source: unknown, ...steps: unknown[]): unknown {
  let value = source;
  for (const step of steps) value = isFunction(step) ? step(value) : refuseStep(value, step);
  return value;
}

function refuseStep(value: unknown, step: unknown): unknown {
  const check = (): unknown => checkFunction('pipe: each step', step);
  return isLive(value) ? build(open(value), check) : check();
}
