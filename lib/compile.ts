import { enableFusedLoops } from './engine/sync/run.js';

// For a bundle that has only `hiterator/fn`. Everywhere else they are on already.
enableFusedLoops();
