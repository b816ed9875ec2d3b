import { checkFunction } from '../protocol/checks.js';
import { isFunction } from '../protocol/guards.js';
import { isLive } from '../engine/open.js';
import { build } from '../engine/apply.js';
import { open } from './curry.js';

/**
 * Hands `source` to the first step, its result to the second, and so on. Any function of one
 * argument is a step. Types are followed for twelve steps; nest calls for more.
 * @throws `TypeError` if a step is not a function. An open source is closed first.
 * @example
 * pipe([1, 2, 3], map((n) => n * 2), toArray()); // => [2, 4, 6]
 */
export function pipe<S>(source: S): S;
export function pipe<S, A>(source: S, step1: (input: S) => A): A;
export function pipe<S, A, B>(source: S, step1: (input: S) => A, step2: (input: A) => B): B;
export function pipe<S, A, B, C>(
  source: S,
  step1: (input: S) => A,
  step2: (input: A) => B,
  step3: (input: B) => C,
): C;
export function pipe<S, A, B, C, D>(
  source: S,
  step1: (input: S) => A,
  step2: (input: A) => B,
  step3: (input: B) => C,
  step4: (input: C) => D,
): D;
export function pipe<S, A, B, C, D, E>(
  source: S,
  step1: (input: S) => A,
  step2: (input: A) => B,
  step3: (input: B) => C,
  step4: (input: C) => D,
  step5: (input: D) => E,
): E;
export function pipe<S, A, B, C, D, E, F>(
  source: S,
  step1: (input: S) => A,
  step2: (input: A) => B,
  step3: (input: B) => C,
  step4: (input: C) => D,
  step5: (input: D) => E,
  step6: (input: E) => F,
): F;
export function pipe<S, A, B, C, D, E, F, G>(
  source: S,
  step1: (input: S) => A,
  step2: (input: A) => B,
  step3: (input: B) => C,
  step4: (input: C) => D,
  step5: (input: D) => E,
  step6: (input: E) => F,
  step7: (input: F) => G,
): G;
export function pipe<S, A, B, C, D, E, F, G, H>(
  source: S,
  step1: (input: S) => A,
  step2: (input: A) => B,
  step3: (input: B) => C,
  step4: (input: C) => D,
  step5: (input: D) => E,
  step6: (input: E) => F,
  step7: (input: F) => G,
  step8: (input: G) => H,
): H;
export function pipe<S, A, B, C, D, E, F, G, H, I>(
  source: S,
  step1: (input: S) => A,
  step2: (input: A) => B,
  step3: (input: B) => C,
  step4: (input: C) => D,
  step5: (input: D) => E,
  step6: (input: E) => F,
  step7: (input: F) => G,
  step8: (input: G) => H,
  step9: (input: H) => I,
): I;
export function pipe<S, A, B, C, D, E, F, G, H, I, J>(
  source: S,
  step1: (input: S) => A,
  step2: (input: A) => B,
  step3: (input: B) => C,
  step4: (input: C) => D,
  step5: (input: D) => E,
  step6: (input: E) => F,
  step7: (input: F) => G,
  step8: (input: G) => H,
  step9: (input: H) => I,
  step10: (input: I) => J,
): J;
export function pipe<S, A, B, C, D, E, F, G, H, I, J, K>(
  source: S,
  step1: (input: S) => A,
  step2: (input: A) => B,
  step3: (input: B) => C,
  step4: (input: C) => D,
  step5: (input: D) => E,
  step6: (input: E) => F,
  step7: (input: F) => G,
  step8: (input: G) => H,
  step9: (input: H) => I,
  step10: (input: I) => J,
  step11: (input: J) => K,
): K;
export function pipe<S, A, B, C, D, E, F, G, H, I, J, K, L>(
  source: S,
  step1: (input: S) => A,
  step2: (input: A) => B,
  step3: (input: B) => C,
  step4: (input: C) => D,
  step5: (input: D) => E,
  step6: (input: E) => F,
  step7: (input: F) => G,
  step8: (input: G) => H,
  step9: (input: H) => I,
  step10: (input: I) => J,
  step11: (input: J) => K,
  step12: (input: K) => L,
): L;
export function pipe(source: unknown, ...steps: unknown[]): unknown {
  return steps.reduce((value, step) => {
    if (isFunction(step)) return step(value);
    const refuseStep = (): unknown => checkFunction('pipe: each step', step);
    return isLive(value) ? build(open(value), refuseStep) : refuseStep();
  }, source);
}
