import 'core-js/actual/iterator/index.js';
import { polyfilledChains } from './chains.js';

export default polyfilledChains();
