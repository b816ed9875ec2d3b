import { checkFunction, checkObject } from '../lib/protocol/checks.js';
import { closeAll, closingOnError } from '../lib/protocol/close.js';
import { DONE, isDone } from '../lib/protocol/cursor.js';
import type { Unchecked } from '../lib/protocol/guards.js';
import { methodsOf } from '../lib/protocol/install.js';
import { callIteratorMethod, callReturn, flatten, Reader } from '../lib/protocol/reader.js';
import {
  iteratorMethodOf,
  planZip,
  planZipKeyed,
  refuseUnequalLengths,
  type ZipPlan,
} from '../lib/protocol/zip-arguments.js';
import { iteratorPrototype, makeHelper, makeIntrinsic } from './helper.js';

/** What `Iterator.from` puts around an iterator that does not inherit the helpers. */
class Wrapper {
  readonly #source: Reader;

  constructor(source: Reader) {
    this.#source = source;
  }

  next(): unknown {
    return checkFunction('next', this.#source.next).call(this.#source.iterator);
  }

  return(): unknown {
    return callReturn(this.#source.iterator);
  }
}
makeIntrinsic(Wrapper, iteratorPrototype);

const openFlattenable = (source: Unchecked): Reader => new Reader(flatten(source));

function zipping({ inputs: open, mode, padding, shape }: ZipPlan<Reader | undefined>): object {
  const close = (): void => {
    void closeAll(open.filter((input) => input !== undefined));
  };

  const readRound = (): unknown[] | undefined => {
    const round = open.slice() as unknown[];
    let endedCount = 0;
    for (let position = 0; position < open.length; position++) {
      const input = open[position];
      open[position] = undefined; // and so it stays if it ends or throws
      const item = input ? input.read(mode === 'strict' && endedCount > 0) : DONE;
      if (!isDone(item)) open[position] = input;
      else if (mode === 'shortest') return undefined;
      else endedCount++;
      if (mode === 'strict' && endedCount > 0 && endedCount <= position) refuseUnequalLengths();
      round[position] = isDone(item) ? padding[position] : item;
    }
    return endedCount < open.length ? round : undefined;
  };

  return makeHelper(() => {
    const round = closingOnError([{ close }], readRound);
    if (!round) {
      close();
      return DONE;
    }
    return shape ? shape(round) : round;
  }, close);
}

class Statics {
  from(value: unknown): unknown {
    const source = new Reader(
      flatten(typeof value === 'string' ? value : checkObject('from: source', value)),
    );
    return Object.prototype.isPrototypeOf.call(iteratorPrototype, source.iterator)
      ? source.iterator
      : new Wrapper(source);
  }

  concat(...iterables: unknown[]): object {
    const methods = iterables.map((iterable) =>
      iteratorMethodOf('concat: each iterable', iterable),
    );
    let position = 0;
    let current: Reader | undefined;
    return makeHelper(
      () => {
        for (; position < methods.length; position++) {
          current ??= new Reader(callIteratorMethod(methods[position], iterables[position]));
          const item = current.read();
          if (!isDone(item)) return item;
          current = undefined;
        }
        return DONE;
      },
      () => current?.close(),
    );
  }

  zip(iterables: unknown, options: unknown = undefined): object {
    return zipping(planZip(openFlattenable, iterables, options));
  }

  zipKeyed(iterables: unknown, options: unknown = undefined): object {
    return zipping(planZipKeyed(openFlattenable, iterables, options));
  }
}

export const statics = methodsOf(Statics);
