import type { SyncStage } from './sync-driver.js';

/** The most fuel that is still a small integer in every engine. */
export const FULL_TANK = 2 ** 30 - 1;

/** Where the compiler plugs in. The driver does not import it, so a bundle can leave it out. */
export const tuning = {
  /** Reads before a pipeline counts as a long run. */
  warmUp: 400,

  /**
   * Called when `tail` is out of fuel, with every stage up to `top` running. True means that it
   * has been given another loop and that none of them is running any more.
   */
  compile: (tail: SyncStage, _top: SyncStage): boolean => {
    tail.fuel = FULL_TANK;
    return false;
  },
};
