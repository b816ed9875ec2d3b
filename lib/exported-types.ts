// An inferred type that mentions one of these has to be nameable in a user's declarations.
export type {
  CallOptions,
  ConcurrencyOptions,
  RateLimit,
  RetryOptions,
  SignalOption,
  StopOptions,
  WaitOptions,
} from './calls/options.js';
export type {
  Destination,
  LinesOptions,
  TextChunk,
  WriteOptions,
} from './operators/async/streams.js';
export type { Collector, Columns } from './operators/collect.js';
export type { AsyncFlat, AsyncSpread, Flat, Spread } from './operators/flatten.js';
export type { AsyncGatherer, GatherTools, Gatherer } from './operators/gather.js';
export type { JoinKind, JoinOptions, Joined } from './operators/join-by-key.js';
export type { Entry, KeyOf, MergeOptions, ValueOf } from './operators/lookup.js';
export type { SortOptions } from './operators/order.js';
export type { MatchBy } from './operators/sets.js';
export type { WalkOptions } from './operators/walk.js';
export type { EntryOf } from './sources/generated.js';
export type {
  BufferOptions,
  EventOf,
  EventOptions,
  Listenable,
  Producer,
  Subscribable,
} from './sources/pushed.js';
export type {
  AsyncItemOf,
  AsyncItemsOf,
  AsyncOnlySource,
  AsyncSource,
  Awaitable,
  CallContext,
  Comparator,
  Dictionary,
  ItemOf,
  ItemsOf,
  Padded,
  RangeStep,
  SmallSize,
  Source,
  StreamOf,
  Tuple,
  ZipLongestOptions,
  ZipOptions,
} from './types.js';
export type {
  ItemOptions,
  PerKeyOptions,
  WalkConcurrentOptions,
} from './operators/async/concurrent.js';
export type { Page, PaginateOptions, ReconnectOptions } from './sources/polled.js';
export type { BatchOptions } from './operators/async/pace.js';
export type { Shared, ShareOptions } from './operators/async/share.js';
export type { Quantiles } from './operators/quantiles.js';
export type { OutputOf, TwoWayStream } from './operators/async/streams/through.js';
