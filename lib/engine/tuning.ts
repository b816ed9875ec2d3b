import type { Stage } from './stage.js';

/** Fuel for a pipeline that will not be compiled. It is still a small integer in every engine. */
export const FULL_TANK = 1e9;

export const UNTUNED = {
  /**
   * Called when `tail` is out of fuel, with every stage up to `top` running. True means that it
   * has been given another loop, and that none of them is running any more.
   */
  swapLoop: (tail: Stage, _top: Stage): boolean => {
    tail.fuel = FULL_TANK;
    return false;
  },
};

/** Where the optional fast paths plug in. The drivers do not import them, so a bundle can leave them out. */
export const tuning = { ...UNTUNED };
