import type { Stage } from '../stage.js';
import { fusedLoop } from './fused-loop.js';
import { copies } from './loop-copies.js';
import { type Loop, type LoopState, SLOTS } from './loop-state.js';

/*
 * A JIT inlines a callback only at a call site that has seen few others, so each hot pipeline is
 * given a copy of the loop to keep. The rest share one. The pool holds numbers and copies, and
 * nothing of a user's.
 */

export const pool = {
  /** A run of fewer items is short. */
  shortRun: 40,
  /** The reads, over all its runs, that make a pipeline hot. */
  hotReads: 5000,
  lent: new Map<number, Loop>(),
  reads: new Map<number, number>(),
};

const MAX_COUNTED = 1000;
/** Still a small integer in every engine. */
const NEVER = 1e9;

/** Of a longer text only this much is read in full, since each run that is not short pays for it. */
const DENSE_LENGTH = 48;

/** Every character of a short callback counts. Of a long one, the end and a sample of the rest do. */
function hashText(fn: unknown): number {
  const text = Function.prototype.toString.call(fn);
  const denseFrom = text.length - DENSE_LENGTH;
  let hash = text.length;
  for (let at = text.length - 1, stride = 1; at >= 0; at -= at > denseFrom ? 1 : stride++) {
    hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  }
  return hash;
}

/** The same for every run of one pipeline, whose closures are new each time. A collision costs only speed. */
function keyOf(tail: Stage, readsText: boolean): number {
  let key = 1;
  let stage: Stage | undefined = tail;
  for (let height = 0; stage !== undefined && height < SLOTS; height++) {
    key = (key * 31 + stage.kind * 2 + (stage.callback === undefined ? 0 : 1)) | 0;
    if (readsText) key ^= hashText(stage.callback ?? stage.step ?? keyOf);
    stage = stage.parent;
  }
  return key & 0x3fff_ffff;
}

/** Counts reads toward a key, and gives its copy once it is hot, unless `limit` copies are out. */
function borrow(key: number, newReads: number, limit: number): Loop | undefined {
  const { lent, reads } = pool;
  const known = lent.get(key);
  if (known !== undefined || lent.size >= limit) return known;
  const total = (reads.get(key) ?? 0) + newReads;
  if (reads.size >= MAX_COUNTED) reads.clear();
  if (total < pool.hotReads) reads.set(key, total);
  else lent.set(key, copies[lent.size]);
  return lent.get(key);
}

/** For a run that has used up its `readsLeft`, which it gets anew. */
export function loopForLongRun(run: LoopState): Loop {
  const loop = borrow(keyOf(run.tail, true), pool.shortRun - run.readsLeft, copies.length);
  const isSettled = loop !== undefined || pool.lent.size === copies.length;
  run.readsLeft = isSettled ? NEVER : pool.shortRun;
  return loop ?? fusedLoop;
}

/** Reading a callback's text takes as long as such a run, so the kinds of its stages stand in. These get half the pool at most. */
export const loopForShortArray = (tail: Stage): Loop =>
  borrow(keyOf(tail, false), pool.shortRun, copies.length / 2) ?? fusedLoop;
