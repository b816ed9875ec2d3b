import { closeQuietly } from '../protocol/close.js';
import { type AsyncCursor, type Cursor, DONE, type SyncCursor } from '../protocol/cursor.js';
import { pull } from './handle.js';

/**
 * Checks its arguments and adds stages to `input`, without pulling. A consumer is an operator
 * whose first item is its result.
 */
export type Operator<Output = Cursor> = (input: Cursor, ...args: unknown[]) => Output;

/** Applies an operator. A bad argument closes the input. */
export function build<Output>(input: Cursor, operator: Operator<Output>, args: unknown[]): Output {
  try {
    return operator(input, ...args);
  } catch (error) {
    void closeQuietly([input]);
    throw error;
  }
}

export function consumeSync(input: Cursor, consumer: Operator, args: unknown[]): unknown {
  const last = build(input, consumer, args) as SyncCursor;
  const result = last.read();
  void last.close();
  return result === DONE ? undefined : result;
}

export async function consumeAsync(
  input: Cursor,
  consumer: Operator,
  args: unknown[],
): Promise<unknown> {
  let last;
  try {
    last = consumer(input, ...args) as AsyncCursor;
  } catch (error) {
    await closeQuietly([input]);
    throw error;
  }
  const { value } = await pull(last);
  await last.close();
  return value;
}
