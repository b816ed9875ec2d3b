import { enableCompiler } from '../engine/compiler.js';

export * from '../index.js';

enableCompiler();
