import { aiter, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { flow, map, pipe, type Step, take, toArray } from 'hiterator/fn';
import { is } from './same.js';
import { firstPairs, kept, lengths, mapped, pairs, words } from './step-library.js';

declare const texts: AsyncGenerator<string>;

// The result follows the source
is<Iterable<number, undefined>>()(lengths(['a']));
is<AsyncIterable<number, undefined>>()(lengths(texts));
is<AsyncIterable<number, undefined>>()(lengths(Promise.resolve(['a'])));
is<string[]>()(
  pipe(
    ['a'],
    words,
    lengths,
    map((n) => n.toFixed()),
    toArray(),
  ),
);
is<Promise<number[]>>()(pipe(texts, words, lengths, toArray()));
is<number[]>()(iter(['a']).pipe(lengths).toArray());
is<Promise<number[]>>()(aiter(texts).pipe(lengths).toArray());
export const both = flow(words, lengths);
is<Promise<number[]>>()(pipe(texts, both, toArray()));

// A generic factory learns its items from the step before
is<string[][]>()(pipe(['a'], pairs(), toArray()));
is<Promise<string[][]>>()(pipe(texts, take(1), firstPairs(4), toArray()));
is<number[]>()(
  pipe(
    ['a'],
    words,
    kept((s) => s !== ''),
    mapped((s) => s.length),
    toArray(),
  ),
);
is<string[][]>()(iter(['a']).pipe(pairs()).toArray());
is<Promise<string[][]>>()(aiter(texts).pipe(pairs()).toArray());
is<string[][]>()(toArray()(pairs<string>()(['a'])));

// What a user infers from these can be named in declarations
export const inferred = pairs<string>();
export const waiting = [take(1), fn.windows(2), fn.toArray] as const;

// @ts-expect-error it takes strings
pipe([1], lengths);
// @ts-expect-error nor in the method
iter([1]).pipe(lengths);
// @ts-expect-error other items in
export const otherIn: Step<number, number> = lengths;
// @ts-expect-error other items out
export const otherOut: Step<string, string> = lengths;
// @ts-expect-error the callback takes other items
export const wrongIn: Step<number, number> = map((s: string) => s.length);
// @ts-expect-error the callback gives other items
export const wrongOut: Step<string, string> = map((s) => s.length);
// @ts-expect-error the last step gives other items
export const wrongFlow: Step<string, string> = flow(take(1), fn.chunks(2));
// @ts-expect-error async for a sync source too
export const alwaysAsync: Step<string, string> = flow(take(1), fn.timeout(5));
// @ts-expect-error it takes no sync source
export const asyncOnly: Step<string, string> = fn.gather(() => ({ step: async (s) => [s] }));
// @ts-expect-error a consumer gives no items
export const consumer: Step<string, string> = toArray();
