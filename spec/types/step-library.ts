// A library of steps. spec/package/declarations.node.spec.js compiles it under isolatedDeclarations.
import { chunks, filter, flow, gather, map, type Step, take } from 'hiterator/fn';

export const lengths: Step<string, number> = map((text) => text.length);
export const typed: Step<string, number> = map((text: string) => text.length);
export const firstFive: Step<string, string> = take(5);
export const twice: Step<number, number> = gather(() => ({ step: (n) => [n, n] }));
export const words: Step<string, string> = flow(
  map((line) => line.trim()),
  filter((word) => word !== ''),
);
export const composed: Step<string, number[]> = flow(words, lengths, twice, chunks(2));

const storedMap = map((n: number) => n.toFixed());
const storedTake = take(1);
const storedFlow = flow(storedMap, chunks(2));
const storedGather = gather(() => ({ step: (n: number) => [n, n] }));
export const stored: [
  Step<number, string>,
  Step<number, number>,
  Step<number, string[]>,
  Step<number, number>,
] = [storedMap, storedTake, storedFlow, storedGather];

export function pairs<T>(): Step<T, T[]> {
  return chunks(2);
}

export function firstPairs<T>(count: number): Step<T, T[]> {
  return flow(take(count), pairs());
}

export function mapped<T, U>(mapper: (item: T) => U): Step<T, U> {
  return map(mapper);
}

export function kept<T>(predicate: (item: T) => boolean): Step<T, T> {
  return flow(filter(predicate), take(5));
}

export function lastOnly<T>(): Step<T, T> {
  return gather(() => {
    let last: T[] = [];
    return {
      step(item) {
        last = [item];
      },
      end: () => last,
    };
  });
}
