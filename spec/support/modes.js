import { copies, enableFusedLoops, fastPaths, pool } from '#loop-controls';

const { shortRun, hotReads } = pool;

/**
 * Sets the fused loops `off`, `normal`, `forced` (every run changes to a copy within its first
 * reads) or `dry` (as forced, with no copy left to lend). The pool starts afresh.
 */
export function setMode(mode) {
  const isEager = mode === 'forced' || mode === 'dry';
  Object.assign(pool, isEager ? { shortRun: 2, hotReads: 0 } : { shortRun, hotReads });
  pool.lent.clear();
  pool.reads.clear();
  if (mode === 'dry') copies.forEach((copy, at) => pool.lent.set(at + 0.5, copy));
  if (mode === 'off') fastPaths.for = undefined;
  else enableFusedLoops();
}

/** Declares the same tests once for each mode, which must make no difference. */
export function inEveryMode(title, declare, modes = ['off', 'normal', 'forced']) {
  for (const mode of modes) {
    describe(`${title}, fused loops ${mode}`, () => {
      beforeEach(() => setMode(mode));
      after(() => setMode('normal'));
      declare(mode);
    });
  }
}

export const ALL_MODES = ['off', 'normal', 'forced', 'dry'];
