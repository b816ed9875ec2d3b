import '../../dist/esm/polyfill/index.js';
import { polyfilledChains } from './chains.js';

export default polyfilledChains();
