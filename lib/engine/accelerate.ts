import { swapLoop } from './compiler.js';
import { tuning } from './tuning.js';

/** Turns on the fast paths that browser bundles leave out. */
export function accelerate(): void {
  tuning.swapLoop = swapLoop;
}
