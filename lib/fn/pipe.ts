import { checkFunction } from '../protocol/checks.js';
import { isFunction } from '../protocol/guards.js';
import { isLive } from '../engine/open.js';
import { build } from '../engine/apply.js';
import { open } from '../faces/curried.js';
import type { Handed } from '../faces/curried-types.js';

/**
 * Hands `source` to the first step, its result to the second, and so on. Any function of one
 * argument is a step. Types are followed for twenty steps; nest calls for more.
 * @throws `TypeError` if a step is not a function. An open source is closed first.
 * @example
 * pipe([1, 2, 3], map((n) => n * 2), toArray()); // => [2, 4, 6]
 */
export function pipe<S>(source: S): S;
export function pipe<S, A>(source: S, step1: (input: Handed<S>) => A): A;
export function pipe<S, A, B>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
): B;
export function pipe<S, A, B, C>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
): C;
export function pipe<S, A, B, C, D>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
): D;
export function pipe<S, A, B, C, D, E>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
): E;
export function pipe<S, A, B, C, D, E, F>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
): F;
export function pipe<S, A, B, C, D, E, F, G>(
  source: S,
  step1: (input: Handed<S>) => A,
  step2: (input: Handed<A>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
): G;
export function pipe<S, A, B, C, D, E, F, G, H>(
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
export function pipe<S, A, B, C, D, E, F, G, H, I>(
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
export function pipe<S, A, B, C, D, E, F, G, H, I, J>(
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
export function pipe<S, A, B, C, D, E, F, G, H, I, J, K>(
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
export function pipe<S, A, B, C, D, E, F, G, H, I, J, K, L>(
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
export function pipe<S, A, B, C, D, E, F, G, H, I, J, K, L, M>(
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
export function pipe<S, A, B, C, D, E, F, G, H, I, J, K, L, M, N>(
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
export function pipe<S, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O>(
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
export function pipe<S, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>(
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
export function pipe<S, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q>(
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
export function pipe<S, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R>(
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
export function pipe<S, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, U>(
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
export function pipe<S, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, U, V>(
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
export function pipe(source: unknown, ...steps: unknown[]): unknown {
  return steps.reduce((value, step) => {
    if (isFunction(step)) return step(value);
    const refuseStep = (): unknown => checkFunction('pipe: each step', step);
    return isLive(value) ? build(open(value), refuseStep) : refuseStep();
  }, source);
}
