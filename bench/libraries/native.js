import { from } from '../adapters/native.js';
import { builtInChains } from './chains.js';

export default builtInChains(from);
