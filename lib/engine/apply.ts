import { closeQuietly } from '../protocol/close.js';
import { type AsyncCursor, type Cursor, isDone } from '../protocol/cursor.js';
import type { Stage } from './stage.js';

/**
 * Checks its arguments and adds stages to `input`, without pulling. A consumer is an operator
 * whose first item is its result. None has more than two arguments, a rest parameter counting as
 * one, since spreading them would slow short chains down.
 */
export type Operator<Output = Cursor> = {
  // A method, so that an operator may declare its rest parameter as an array.
  run(input: Cursor, a?: unknown, b?: unknown): Output;
}['run'];

/** Applies an operator. A bad argument closes the input. */
export function build<Output>(
  input: Cursor,
  operator: Operator<Output>,
  a?: unknown,
  b?: unknown,
): Output {
  try {
    return operator(input, a, b);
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
    last = consumer(input, a, b) as AsyncCursor;
  } catch (error) {
    await closeQuietly([input]);
    throw error;
  }
  const { value } = await last.pull(true);
  await last.close();
  return value;
}
