import type { Loop } from './loop-state.js';

/** The build fills this with copies of `fusedLoop`. */
export const copies: Loop[] = [];
