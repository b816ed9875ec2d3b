import { aiter, from as iter } from '../adapters/hiterator.js';
import { hiteratorWorkloads } from './hiterator-workloads.js';

export default await hiteratorWorkloads({ aiter, iter });
