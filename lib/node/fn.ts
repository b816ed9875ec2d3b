import { enableCompiler } from '../engine/compiler.js';

export * from '../fn.js';

enableCompiler();
