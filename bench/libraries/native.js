import { builtInChains } from './chains.js';

export default builtInChains((source) => source[Symbol.iterator]());
