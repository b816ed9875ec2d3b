import { enableCompiler } from './engine/compiler.js';

enableCompiler();
