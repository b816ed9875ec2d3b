let cleanupsRunning = 0;

/** Calls a user's code as part of a close. */
export function runCleanup<R>(cleanUp: () => R): R {
  cleanupsRunning++;
  try {
    return cleanUp();
  } finally {
    cleanupsRunning--;
  }
}

/** A cleanup that closes or pulls its own chain must not wait for the close that it is part of. */
export const isInCleanup = (): boolean => cleanupsRunning > 0;
