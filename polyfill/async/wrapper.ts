import { awaitingValues } from '../../lib/protocol/async-from-sync.js';
import { checkObject } from '../../lib/protocol/checks.js';
import { methodsOf } from '../../lib/protocol/install.js';
import { callReturn, Reader } from '../../lib/protocol/reader.js';
import { makeIntrinsic } from '../helper.js';
import { asyncIteratorPrototype, hasHelpers } from './helper.js';
import { flattenAsync } from './source.js';

/** Forwards each call at once, and turns an error into a rejection. */
class AsyncWrapper {
  readonly #source: Reader;

  constructor(source: Reader) {
    this.#source = source;
  }

  async next(): Promise<unknown> {
    return await this.#source.next.call(this.#source.iterator);
  }

  async return(): Promise<unknown> {
    return await callReturn(this.#source.iterator);
  }
}
makeIntrinsic(AsyncWrapper, asyncIteratorPrototype);

class AsyncStatics {
  from(value: unknown): object {
    const source = new Reader(
      flattenAsync(typeof value === 'string' ? value : checkObject('from: source', value)),
    );
    return hasHelpers(source.iterator) ? source.iterator : new AsyncWrapper(source);
  }
}

export const asyncStatics = methodsOf(AsyncStatics);

class Converters {
  toAsync(): object {
    return new AsyncWrapper(new Reader(awaitingValues(checkObject('The receiver', this))));
  }
}

export const converters = methodsOf(Converters);
