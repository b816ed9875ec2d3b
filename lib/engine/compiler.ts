import { ArrayCursor, NO_ITEMS } from '../protocol/array-cursor.js';
import { DONE, type SyncCursor } from '../protocol/cursor.js';
import { itemOf, Reader } from '../protocol/reader.js';
import { EMPTY } from './cursors.js';
import { Source, Trait, writeLoop } from './loop-source.js';
import { isSkip, SKIP, Status } from './signals.js';
import type { Loop, Stage } from './stage.js';
import { abort, interpret } from './sync/driver.js';
import { FULL_TANK, UNTUNED } from './tuning.js';

/*
 * Decides which pipelines get their own copy of the loop, and keeps those copies. A copy gives each
 * callback a call site of its own, for the JIT to inline. Callback text is a cache key and nothing else.
 */

export const limits = {
  /** Reads before a pipeline counts as a long run. */
  warmUp: 200,
  /** Runs over short arrays before the pipelines of one shape get a copy to share. */
  shortRuns: 200,
  stages: 24,
  cached: 256,
};

/** Copies for long runs, by shape and callback text. The least recently used comes first. */
export const loopsByText = new Map<string, Loop>();

/** Copies for short arrays, by shape alone, since reading a callback's text takes longer than such a run. A number counts runs. */
export const loopsByShape = new Map<number, Loop | number>();

const MAX_SHORT_STAGES = 5;
const MAX_KEY_TEXT = 300;
const COLLECTION_NEXTS: unknown[] = [new Set().values(), new Map().values()].map((iterator) =>
  Reflect.get(iterator, 'next'),
);

let serial = 0;
let isRefused = false;

function handBack(tail: Stage, running: number): typeof SKIP {
  for (let stage = tail; running-- > 0; stage = stage.parent!) stage.status &= ~Status.Running;
  tail.loop = interpret;
  tail.fuel = limits.warmUp + 1;
  return SKIP;
}

/** Finishes a stage whose input has ended and that has nothing to do about it, so that `next` sees the end. */
function passEnd(stage: Stage, next: Stage): boolean {
  if (stage.flush ?? stage.owned) return false;
  stage.forget();
  stage.status = Status.Ending;
  stage.input = next.parent = undefined;
  next.input = EMPTY;
  return true;
}

function fail(tail: Stage, running: number, thrower: SyncCursor | undefined): void {
  let top = tail;
  for (; --running > 0; top = top.parent!) top.parent!.caller = top;
  abort(tail, top, thrower);
}

function generate(source: Source, stages: Stage[]): Loop | undefined {
  const helpers = { DONE, SKIP, EMPTY, NO_ITEMS, ArrayCursor, itemOf, fail, handBack, passEnd };
  // The serial number keeps the engine from sharing one copy between equal texts.
  const body = `'use strict'; return ${writeLoop(source, stages.map(traitsOf))} // ${serial++}`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    return (new Function(...Object.keys(helpers), body) as (...helpers: unknown[]) => Loop)(
      ...Object.values(helpers),
    );
  } catch (error) {
    // A syntax error would be a fault in the fragments, not the host's refusal.
    if (error instanceof SyntaxError) throw error;
    isRefused = true;
    return undefined;
  }
}

function remember<Key, Value>(cache: Map<Key, Value>, key: Key, value: Value): void {
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > limits.cached) cache.delete(cache.keys().next().value!);
}

const traitsOf = ({ kind, callback, step, status }: Stage): number =>
  kind |
  (callback ? Trait.HasCallback : 0) |
  (step ? Trait.HasStep : 0) |
  (step || status > Status.Running ? Trait.Expands : 0);

function sourceOf({ input }: Stage): Source {
  if (input instanceof ArrayCursor) return Source.Array;
  if (!(input instanceof Reader) || typeof input.next !== 'function') return Source.Other;
  return COLLECTION_NEXTS.includes(input.next) ? Source.Collection : Source.Iterator;
}

/** The stages from the source to `tail`, unless there are too many. */
function chainOf(tail: Stage): Stage[] | undefined {
  const stages = [tail];
  while (stages[0].input && stages[0].parent)
    if (stages.unshift(stages[0].parent) > limits.stages) return undefined;
  return stages;
}

function textOf(callback: unknown): string {
  const text = callback ? Function.prototype.toString.call(callback) : '';
  return text.length + text.slice(0, MAX_KEY_TEXT);
}

function loopForLongRun(tail: Stage): Loop | undefined {
  const stages = chainOf(tail);
  if (!stages) return void (tail.fuel = FULL_TANK);
  if (stages.some(({ total }) => isSkip(total))) return undefined; // a fold with no total yet is compiled later
  const source = sourceOf(stages[0]);
  const key = [
    source,
    ...stages.map((stage) => `${traitsOf(stage)} ${textOf(stage.callback)} ${textOf(stage.step)}`),
  ].join();
  const loop = loopsByText.get(key) ?? generate(source, stages);
  if (loop) remember(loopsByText, key, loop);
  return loop;
}

function loopForShortArray(tail: Stage, top: Stage): Loop | undefined {
  if (!(top.input instanceof ArrayCursor) || top.input.items.length >= limits.warmUp)
    return undefined;
  let shape = 1;
  for (let stage: Stage | undefined = tail, count = 0; stage; stage = stage.parent) {
    if (++count > MAX_SHORT_STAGES || isSkip(stage.total)) return undefined;
    shape = shape * 64 + traitsOf(stage);
  }
  const known = loopsByShape.get(shape) ?? 0;
  if (typeof known !== 'number') return known;
  const loop = known < limits.shortRuns ? undefined : generate(Source.Array, chainOf(tail)!);
  remember(loopsByShape, shape, loop ?? known + 1);
  return loop;
}

export function swapLoop(tail: Stage, top: Stage): boolean {
  if (isRefused) return UNTUNED.swapLoop(tail, top);
  tail.fuel = limits.warmUp;
  const isFirstRead = top.index === 0 && !top.inner && limits.warmUp > 0;
  const loop = isFirstRead ? loopForShortArray(tail, top) : loopForLongRun(tail);
  if (!loop) return false;
  // The stages were only waiting for an item, so the new loop can start the pull over.
  for (let stage = top; stage !== tail; stage = stage.caller!) stage.status &= ~Status.Running;
  tail.status &= ~Status.Running;
  tail.loop = loop;
  return true;
}
