/** How long a stream is given for something that it may never do. */
const BRIEF_WAIT_MS = 250;

/** Settles as `promise` does, or resolves once the time is up. A later rejection is dropped. */
export function waitBriefly(promise: unknown): Promise<unknown> {
  let timer: ReturnType<typeof setTimeout>;
  return new Promise((resolve, reject) => {
    timer = setTimeout(resolve, BRIEF_WAIT_MS);
    Promise.resolve(promise).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}
