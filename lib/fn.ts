import './engine/sync/enabled.js';

export { flow } from './fn/flow.js';
export { pipe } from './fn/pipe.js';
export { reusable } from './fn/reusable.js';
export {
  empty,
  entries,
  iterate,
  of,
  random,
  randomBytes,
  range,
  repeat,
} from './sources/generated.js';
export { zipKeyed } from './sources/joined.js';
export { defer, interval, paginate, reconnect } from './sources/polled.js';
export { create, fromEvent, fromObservable } from './sources/pushed.js';
export { buffered, mapConcurrent, walkConcurrent } from './operators/async/concurrent.js';
export { catch, takeUntil, timeout, withSignal } from './operators/async/interrupt.js';
export { combineLatest, flatMapConcurrent, merge } from './operators/async/merge.js';
export { latest, mapLatest, switchMap } from './operators/async/newest.js';
export { chunksWithin, debounce, throttle } from './operators/async/pace.js';
export { share } from './operators/async/share.js';
export { lines, through, toReadableStream, unlines, writeTo } from './operators/async/streams.js';
export { partitionLazy, tee } from './operators/branch.js';
export {
  collect,
  collectTo,
  partition,
  toArray,
  toChainOfResponsibilityFunction,
  toSet,
  unzip,
} from './operators/collect.js';
export { cartesian, combinations, permutations } from './operators/combinatorics.js';
export {
  interleave,
  interleaveShortest,
  mergeSorted,
  zip,
  zipLongest,
} from './operators/combine.js';
export { append, concat, prepend, prependAll } from './operators/concat.js';
export { borrow, finally, toAsync } from './operators/control.js';
export { defaultIfEmpty, intersperse, intersperseWith } from './operators/insert.js';
export { cycle, stretch } from './operators/repeat.js';
export {
  largest,
  largestBy,
  max,
  maxBy,
  min,
  minBy,
  minmax,
  smallest,
  smallestBy,
} from './operators/extremes.js';
export { flat, flatMap } from './operators/flatten.js';
export { gather } from './operators/gather.js';
export { chunkBy, chunkWith, chunks, chunksExact, splitOn, windows } from './operators/chunk.js';
export { groupBy, groupToMap, reduceBy, tally } from './operators/group.js';
export { toIndexedItems, toMap, toObject } from './operators/lookup.js';
export { joinBy } from './operators/join-by-key.js';
export { reverse, sorted, sortedBy } from './operators/order.js';
export {
  average,
  consume,
  count,
  forEach,
  join,
  product,
  reduce,
  sum,
} from './operators/reduce.js';
export {
  at,
  every,
  find,
  findIndex,
  first,
  includes,
  last,
  only,
  some,
  testUnique,
} from './operators/search.js';
export {
  compact,
  dedupe,
  dropWhile,
  filter,
  fuse,
  step,
  takeWhile,
  unique,
} from './operators/select.js';
export { isEmpty, sequenceEqual } from './operators/compare.js';
export { median, quantile } from './operators/quantiles.js';
export { sample, shuffled } from './operators/random.js';
export { walk } from './operators/walk.js';
export { difference, intersection, symmetricDifference, union } from './operators/sets.js';
export { drop, slice, splice, take } from './operators/slice.js';
export { enumerate, filterMap, map, scan, tap } from './operators/transform.js';
export { rateLimit } from './rate-limit.js';
export { tuple } from './tuple.js';
export type {
  Adapter,
  AnySource,
  AnyStep,
  AsyncAdapter,
  AsyncBatcher,
  AsyncOnlyAdapter,
  AsyncSelector,
  Consumer,
  Curried,
  Flowing,
  Follow,
  Handed,
  Item,
  ItemOr,
  Operator,
  Outcome,
  Selector,
  Sequence,
  Step,
  Totaller,
  TupleMaker,
  Widener,
} from './faces/curried-types.js';
export type * from './exported-types.js';
