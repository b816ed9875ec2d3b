import { onAbort, signalIn } from './platform/abort.js';
import { checkWait } from './platform/timer.js';
import { Turns, TURNS } from './calls/turns.js';
import { checkWeight } from './calls/weight.js';
import type { RateLimit, WaitOptions } from './calls/options.js';

/**
 * Makes one limit for several callers, such as ten requests per second: at most `count` start in
 * any span of `ms`, first come first served. Give it as the `rate` of any number of
 * `mapConcurrent`, `walkConcurrent` and `paginate`. A caller with a `weight` takes that much of
 * `count`. With nobody waiting it holds no timer.
 * @throws `TypeError` or `RangeError` unless `count` is an integer from 1 up and `ms` a number from 0
 * to 2^31-1.
 * @example
 * const rate = rateLimit({ count: 10, ms: 1000 });
 * await rate.wait(); // a turn for a call outside any chain
 * await aiter([1, 2]).mapConcurrent(String, { concurrency: 2, rate }).toArray(); // => ['1', '2']
 */
export function rateLimit(rate: { count: number; ms: number }): RateLimit {
  const turns = new Turns('rateLimit: rate', rate);
  const limit = {
    count: turns.count,
    ms: turns.ms,
    wait: (options?: WaitOptions) =>
      new Promise<void>((resolve, reject) => {
        const signal = signalIn('wait', options);
        const { weight = 1 } = options ?? {};
        checkWeight('wait: weight', weight, turns.count);
        let giveUp: (() => void) | undefined;
        const stopListening = onAbort(signal, (reason) => {
          giveUp?.();
          reject(reason);
        });
        const start = (): void => {
          stopListening();
          resolve();
        };
        if (!signal?.aborted) giveUp = turns.take(start, weight);
      }),
    pause: (ms: number) => turns.pause(checkWait('pause: ms', ms)),
  };
  // Enumerable, or else a spread copy, with its `count` and `ms`, would be a limit of its own.
  return Object.assign(limit, { [TURNS]: turns });
}
