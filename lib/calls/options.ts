import type { Awaitable } from '../types.js';

/* The options that several async operators and sources share. */

/** An option of the async sources and of some operators. */
export interface SignalOption {
  /** Fails the work with its reason when it aborts. */
  signal?: AbortSignal | null | undefined;
}

/** The two ways to stop an async source. */
export interface StopOptions extends SignalOption {
  /** A graceful stop: when it aborts, the source yields what it holds, and ends with no error. */
  until?: AbortSignal | null | undefined;
}

/** The long form of the `retry` option. */
export interface RetryOptions {
  /** How many further attempts may follow the first. */
  times: number;
  /** The ms to wait after a failed attempt. By default it doubles from 100, with jitter, up to 30 s. */
  delay?: number | ((attempt: number, error: unknown) => Awaitable<number>);
  /** Whether to retry after an error. By default every error is retried. */
  when?: (error: unknown, attempt: number) => unknown;
}

/** The options of a rate limit's `wait`. */
export interface WaitOptions extends SignalOption {
  /** How much of the limit's `count` to take, all at once. The default is 1. */
  weight?: number | undefined;
}

/** What `rateLimit` gives. Its methods can be destructured. */
export interface RateLimit {
  /** The most starts, or the most weight, in any span of `ms`. It is optional so that a mock can leave it out. */
  readonly count?: number;
  /** The length of that span. It is optional so that a mock can leave it out. */
  readonly ms?: number;
  /** Takes a turn. If the signal aborts first, it rejects with the reason and takes none. */
  readonly wait: (options?: WaitOptions) => Promise<void>;
  /** Holds back every start for `ms` from now, as a Retry-After asks. A negative time counts as 0. */
  readonly pause: (ms: number) => void;
}

/** The options of `mapConcurrent` that bound its calls and order their results. */
export interface ConcurrencyOptions {
  /** The most calls that run at once. */
  concurrency: number;
  /** Whether results keep the order of the source. The default is true. */
  ordered?: boolean;
  /** How many more items may be pulled and not yet delivered. The default is `concurrency`, or with `perKey` 1,024. */
  buffer?: number;
}

/** The options of `mapConcurrent`. */
export interface CallOptions extends ConcurrencyOptions, SignalOption {
  /** How many further attempts may follow the first, or a `RetryOptions`. */
  retry?: number | RetryOptions;
  /** At most `count` attempts start in any span of `ms`. A result of `rateLimit` is shared with other callers. */
  rate?: { count: number; ms: number } | RateLimit;
  /** The ms after which an attempt is aborted, and fails with a `TimeoutError`. */
  timeout?: number;
  /** Gives what `Promise.allSettled` would for each item, so that a failure ends nothing. */
  settle?: boolean;
  /** Reports an end, an error or a close only once every callback has settled. The results of aborted calls are dropped. */
  drain?: boolean;
}
