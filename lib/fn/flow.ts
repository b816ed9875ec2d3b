import { checkFunction } from '../protocol/checks.js';
import { pipe } from './pipe.js';
import type { AnyStep, Flowing, Handed } from '../faces/curried-types.js';

/**
 * `pipe` without its source: one step that can be used again, on sync and async sources alike. Give
 * the first callback's parameter a type. Types are followed for eight steps; nest calls for more.
 * @throws `TypeError` if a step is not a function.
 * @example
 * const bigDoubles = flow(map((n: number) => n * 2), filter((n) => n > 2));
 * pipe([1, 2, 3], bigDoubles, toArray()); // => [4, 6]
 */
export function flow<First extends AnyStep>(
  step1: First,
): Flowing<Parameters<First>[0], ReturnType<First>>;
export function flow<First extends AnyStep, B>(
  step1: First,
  step2: (input: Handed<ReturnType<First>>) => B,
): Flowing<Parameters<First>[0], B>;
export function flow<First extends AnyStep, B, C>(
  step1: First,
  step2: (input: Handed<ReturnType<First>>) => B,
  step3: (input: Handed<B>) => C,
): Flowing<Parameters<First>[0], C>;
export function flow<First extends AnyStep, B, C, D>(
  step1: First,
  step2: (input: Handed<ReturnType<First>>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
): Flowing<Parameters<First>[0], D>;
export function flow<First extends AnyStep, B, C, D, E>(
  step1: First,
  step2: (input: Handed<ReturnType<First>>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
): Flowing<Parameters<First>[0], E>;
export function flow<First extends AnyStep, B, C, D, E, F>(
  step1: First,
  step2: (input: Handed<ReturnType<First>>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
): Flowing<Parameters<First>[0], F>;
export function flow<First extends AnyStep, B, C, D, E, F, G>(
  step1: First,
  step2: (input: Handed<ReturnType<First>>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
): Flowing<Parameters<First>[0], G>;
export function flow<First extends AnyStep, B, C, D, E, F, G, H>(
  step1: First,
  step2: (input: Handed<ReturnType<First>>) => B,
  step3: (input: Handed<B>) => C,
  step4: (input: Handed<C>) => D,
  step5: (input: Handed<D>) => E,
  step6: (input: Handed<E>) => F,
  step7: (input: Handed<F>) => G,
  step8: (input: Handed<G>) => H,
): Flowing<Parameters<First>[0], H>;
export function flow(...steps: unknown[]): unknown {
  for (const step of steps) checkFunction('flow: each step', step);
  return (source: unknown) => Reflect.apply(pipe, undefined, [source, ...steps]) as unknown;
}
