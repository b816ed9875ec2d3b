import { enableFusedLoops } from './run.js';

// package.json does not list this file under `sideEffects`, so a bundler leaves it out.
enableFusedLoops();
