import { closeQuietly } from '../protocol/close.js';
import { type AsyncCursor, type Cursor, isDone } from '../protocol/cursor.js';
import type { AnyFunction } from '../protocol/guards.js';
import { Stage } from './stage.js';

/**
 * Checks its arguments and adds stages to `input`, without pulling. A consumer is an operator
 * whose first item is its result, or `undefined` if it has none. None has more than two arguments,
 * a rest parameter counting as one, since spreading them would slow short chains down.
 */
export type Operator<Output = Cursor> = (input: never, a: never, b: never) => Output;

/** Applies an operator. A bad argument closes the input. */
export function build<Output>(
  input: Cursor,
  operator: Operator<Output>,
  a?: unknown,
  b?: unknown,
): Output {
  try {
    return (operator as AnyFunction)(input, a, b) as Output;
  } catch (error) {
    void closeQuietly([input]);
    throw error;
  }
}

export function consumeSync(input: Cursor, consumer: Operator, a?: unknown, b?: unknown): unknown {
  const last = build(input, consumer, a, b) as Stage;
  const result = last.read();
  if (last.holdsOpen()) void last.close();
  return isDone(result) ? undefined : result;
}

export async function consumeAsync(
  input: Cursor,
  consumer: Operator,
  a?: unknown,
  b?: unknown,
): Promise<unknown> {
  let last;
  try {
    last = (consumer as AnyFunction)(input, a, b) as AsyncCursor;
  } catch (error) {
    await closeQuietly([input]);
    throw error;
  }
  const { value } = await last.pull(true);
  await last.close();
  return value;
}
