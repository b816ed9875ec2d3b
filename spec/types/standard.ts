// These also compile without the polyfill on a TypeScript that has its own types for them.
import { is } from './same.js';

declare const rows: number[][];
declare const texts: string[];
declare const options: { mode: 'strict' } | { mode: 'longest' };
const first = <T>(items: Iterable<T>): T => [...items][0]!;

is<[number, string]>()(first(Iterator.zip([[1], ['a']], { mode: 'longest', padding: [0, ''] })));
is<[number | null, string | undefined]>()(
  first(Iterator.zip([[1], ['a']], { mode: 'longest', padding: [null] })),
);
is<[number | string | undefined]>()(
  first(Iterator.zip([[1]], { mode: 'longest', padding: texts })),
);
is<[number | undefined, string | undefined]>()(
  first(Iterator.zip([[1], ['a']], { mode: 'longest' })),
);
is<[number | undefined, string | undefined]>()(first(Iterator.zip([[1], ['a']], options)));
is<(number | undefined)[]>()(first(Iterator.zip(rows, { mode: 'longest', padding: [0] })));
is<never[]>()(Iterator.zip([]).toArray());

const row = first(
  Iterator.zipKeyed({ id: [1], name: ['a'] }, { mode: 'longest', padding: { id: 0 } }),
);
is<number>()(row.id);
is<string | undefined>()(row.name);
