// What the tests need to set the fused loops' mode. The package does not export it.
export { fastPaths } from '../stage.js';
export { copies } from './loop-copies.js';
export { pool } from './pool.js';
export { enableFusedLoops } from './run.js';
