// @ts-nocheck
import {
  checkFunction,
  optionalFunction,
  refuse,
  refuseEmptyReduce,
  toText,
} from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { SKIP } from '../engine/constants.js';
import type { Callback, Stage } from '../engine/stage.js';
import { calling, folding, stepping } from './shared.js';

const totalOf = ({ total }: Stage): unknown => (total === SKIP ? refuseEmptyReduce() : total);

export const reduce = (input: Cursor, reducer: unknown, seed: unknown[]): Cursor =>
  folding(input, checkFunction('reduce: reducer', reducer), seed, undefined, totalOf);

const skip = (): unknown => SKIP;

export const forEach = (input: Cursor, callback: unknown): Cursor =>
  calling(input, checkFunction('forEach: callback', callback), skip);

export const consume = (input: Cursor): Cursor => stepping(input, skip);

export function count(input: Cursor, predicate?: unknown): Cursor {
  const test = optionalFunction('count: predicate', predicate);
  let counted = 0;
  return calling(
    input,
    test,
    (_item, holds) => {
      if (!test || holds) counted++;
      return SKIP;
    },
    () => counted,
  );
}

export function join(input: Cursor, separator: unknown = ','): Cursor {
  const glue = toText('join: separator', separator);
  const add = (text: string, item: unknown, index: number): string =>
    text + (index > 0 ? glue : '') + toText('join: each item', item ?? '');
  return folding(input, add as Callback, [''], undefined, totalOf);
}

/** The first item decides whether all are numbers or all bigints. The arithmetic reads the same for both. */
function checkOperand(method: string, total: number, item: unknown, index: number): number {
  const fits =
    index > 0 ? typeof item === typeof total : typeof item === 'number' || typeof item === 'bigint';
  return fits
    ? (item as number)
    : refuse(
        `${method}: each item`,
        index > 0 ? `a ${typeof total}` : 'a number or a bigint',
        item,
      );
}

const adding = (method: string): Callback =>
  ((total: number, item: unknown, index: number) => {
    const operand = checkOperand(method, total, item, index);
    return index > 0 ? total + operand : operand;
  }) as Callback;

function multiply(total: number, item: unknown, index: number): number {
  const operand = checkOperand('product', total, item, index);
  return index > 0 ? total * operand : operand;
}

export const sum = (input: Cursor): Cursor =>
  folding(input, adding('sum'), [0], undefined, totalOf);

export const product = (input: Cursor): Cursor =>
  folding(input, multiply as Callback, [1], undefined, totalOf);

export const average = (input: Cursor): Cursor =>
  folding(input, adding('average'), [0], undefined, ({ total, index }) =>
    index > 0 ? Number(total) / index : SKIP,
  );
