import { aiter, from as iter } from '../adapters/released.js';
import { hiteratorWorkloads } from './hiterator-workloads.js';

export default await hiteratorWorkloads({ aiter, iter });
