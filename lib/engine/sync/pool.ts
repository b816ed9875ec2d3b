import type { Stage } from '../stage.js';
import { fusedLoop } from './fused-loop.js';
import { copies } from './loop-copies.js';
import { type Loop, type LoopState, SLOTS } from './loop-state.js';

/*
 * A JIT inlines a callback only at a call site that has seen few others, so each hot pipeline is
 * lent a copy of the loop for good. The rest share one. The pool holds numbers and copies, and
 * nothing of a user's.
 */

export const pool = {
  /** A run of fewer items would spend more on finding its copy than it gains. */
  shortRun: 40,
  /** The reads, over all its runs, that make a pipeline hot. */
  hotReads: 5000,
  lent: new Map<number, Loop>(),
  reads: new Map<number, number>(),
};

const MAX_COUNTED = 1000;
/** Still a small integer in every engine. */
const NEVER = 1e9;

/** The same for every run of one pipeline, whose closures are new each time. A collision costs only speed. */
function keyOf(tail: Stage): number {
  let key = 0;
  let stage: Stage | undefined = tail;
  for (let height = 0; stage && height < SLOTS; height++) {
    const text = Function.prototype.toString.call(stage.callback ?? stage.step ?? keyOf);
    key = (key * 31 + text.length + stage.kind) | 0;
    // A sample, densest at the end, where short callbacks differ.
    for (let at = text.length - 1, stride = 1; at >= 0; at -= stride++) {
      key = (key * 31 + text.charCodeAt(at)) | 0;
    }
    stage = stage.parent;
  }
  return key >> 1;
}

/** For a run that has used up its `readsLeft`, which it gets anew. */
export function chooseLoop(run: LoopState): Loop {
  const { lent, reads } = pool;
  const key = keyOf(run.tail);
  const readsOfRun = pool.shortRun - run.readsLeft;
  run.readsLeft = NEVER;
  let loop = lent.get(key);
  if (!loop && lent.size < copies.length) {
    const total = (reads.get(key) ?? 0) + readsOfRun;
    if (total >= pool.hotReads) {
      loop = copies[lent.size];
      lent.set(key, loop);
    } else {
      if (reads.size >= MAX_COUNTED) reads.clear();
      reads.set(key, total);
      run.readsLeft = pool.shortRun;
    }
  }
  return loop ?? fusedLoop;
}
