import 'hiterator/polyfill/async';
import 'hiterator/polyfill/range';
import { is } from './same.js';

declare function numbers(): AsyncGenerator<number>;

is<number[][]>()([1].values().chunks(2).toArray());
is<string>()(new Set([1]).values().windows(2, 'allow-partial').join('-'));
is<[number, string][]>()(Iterator.zip([[1], ['a']]).toArray());
is<number[]>()(Iterator.concat([1], Iterator.range(0, 2)).toArray());
is<number[]>()(
  Iterator.zipKeyed({ id: [1] })
    .map(({ id }) => id)
    .toArray(),
);
is<Promise<string[]>>()(
  numbers()
    .map(async (n) => n.toFixed())
    .buffered(2)
    .toArray(),
);
is<Promise<number | undefined>>()([Promise.resolve(1)].values().toAsync().find(Boolean));
is<Promise<number[]>>()(AsyncIterator.from([1]).flatMap(numbers).toArray());
is<Promise<number[]>>()(Array.fromAsync(numbers()));

export class Ticks extends AsyncIterator<number> {
  async next(): Promise<IteratorResult<number>> {
    return { done: false, value: 1 };
  }
}

// The protocol's interfaces are not augmented, so a bare iterator still fits them
export const bare: Iterator<number> = { next: () => ({ done: false, value: 1 }) };
export const bareAsync: AsyncIterator<number> = { next: async () => ({ done: false, value: 1 }) };

// @ts-expect-error the extras are not on the built-in iterators
[1].values().groupBy(String);
