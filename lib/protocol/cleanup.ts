let depth = 0;

/** Calls a user's code as part of a close. */
export function runCleanup<R>(cleanUp: () => R): R {
  depth++;
  try {
    return cleanUp();
  } finally {
    depth--;
  }
}

/** A cleanup that closes or pulls its own chain must not wait for the close that it is part of. */
export const isInCleanup = (): boolean => depth > 0;
