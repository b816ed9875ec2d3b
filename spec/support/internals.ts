// Built with the library, so that tests can steer the very engine that the entries use.
import { accelerate } from '../../lib/engine/accelerate.js';
import { limits } from '../../lib/engine/compiler.js';
import { tuning, UNTUNED } from '../../lib/engine/tuning.js';

export { limits, loopsByShape, loopsByText } from '../../lib/engine/compiler.js';

const normalLimits = { ...limits };

export function setCompiler(mode: 'off' | 'normal' | 'forced' | 'forced for short arrays'): void {
  Object.assign(limits, normalLimits);
  if (mode === 'off') Object.assign(tuning, UNTUNED);
  else accelerate();
  if (mode === 'forced') limits.warmUp = 0;
  if (mode === 'forced for short arrays') limits.shortRuns = 0;
}
