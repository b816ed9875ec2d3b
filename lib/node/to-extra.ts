import { enableCompiler } from '../engine/compiler.js';

export * from '../to-extra.js';

enableCompiler();
