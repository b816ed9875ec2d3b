import { toResult } from '../lib/protocol/cursor.js';
import { methodsOf } from '../lib/protocol/install.js';
import { RangeCursor } from '../lib/protocol/range.js';
import type { RangeStep } from '../lib/types.js';
import { iteratorPrototype, makeIntrinsic } from './helper.js';
import './index.js';
import { repair } from './install.js';

declare global {
  interface IteratorConstructor {
    /** Gives `start + i * step` for i from 0, up to `end`. A stage 2 proposal. */
    range(
      start: number,
      end: number,
      step?: RangeStep<number>,
    ): IteratorObject<number, undefined, unknown>;
    range(
      start: bigint,
      end: bigint | number,
      step?: RangeStep<bigint>,
    ): IteratorObject<bigint, undefined, unknown>;
  }
}

class NumericRangeIterator {
  readonly #cursor: RangeCursor;

  constructor(cursor: RangeCursor) {
    this.#cursor = cursor;
  }

  next(): IteratorResult<unknown> {
    return toResult(this.#cursor.read());
  }
}
makeIntrinsic(NumericRangeIterator, iteratorPrototype, 'NumericRangeIterator');

class RangeStatics {
  range(start: unknown, end: unknown, stepOrOptions: unknown): object {
    return new NumericRangeIterator(new RangeCursor(start, end, stepOrOptions));
  }
}

const rangeStatics = methodsOf(RangeStatics);

repair(
  Iterator,
  rangeStatics,
  (range) => (range(2, 0, { inclusive: true }) as IteratorObject<number>).join() === '2,1,0',
);
