import { type Closable, type CloseOptions, Failure, noop } from './cursor.js';

/**
 * Empties `stack`, closing from last to first. All are tried, each after the one before has
 * finished closing, and the earliest error wins.
 */
export function closeAll(
  stack: Closable[],
  options?: CloseOptions,
  failure?: Failure,
): void | Promise<void> {
  while (stack.length > 0) {
    try {
      const closing = stack.pop()!.close(options, stack);
      if (closing) {
        return closing.then(
          () => closeAll(stack, options, failure),
          (error: unknown) => closeAll(stack, options, failure ?? new Failure(error)),
        );
      }
    } catch (error) {
      failure ??= new Failure(error);
    }
  }
  if (failure) throw failure.error;
}

/** Closes while another error is pending. That error wins, so this never throws or rejects. */
export function closeQuietly(stack: Closable[], options?: CloseOptions): void | Promise<void> {
  try {
    return closeAll(stack, options)?.catch(noop);
  } catch {
    // The caller reports its own error.
  }
}

/** Runs `action`, and closes what `open` then contains if it throws. */
export function closingOnError<R>(open: Closable[], action: () => R): R {
  try {
    return action();
  } catch (error) {
    void closeQuietly(open);
    throw error;
  }
}
