import { spawn } from 'node:child_process';
import { globStream } from 'glob';
import { aiter, type HAsyncIterator, type HIterator, iter } from 'hiterator';
import { map, pipe, toArray } from 'hiterator/fn';
import { toExtra } from 'hiterator/to-extra';
import { is } from './same.js';

// A minipass is iterable too, but only `iter` reads it so.
const paths = globStream('*');
is<HIterator<string>>()(iter(paths));
is<HAsyncIterator<string>>()(aiter(paths));
is<HAsyncIterator<string>>()(paths[toExtra]());
is<Promise<string[]>>()(toArray()(paths));
is<Promise<number[]>>()(
  pipe(
    paths,
    map((path) => path.length),
    toArray(),
  ),
);

const { stdin, stdout } = spawn('sort');
is<HAsyncIterator<string>>()(aiter(['a']).through({ readable: stdout, writable: stdin }).lines());
