import { NO_CODE_GENERATION, startWorker } from '../processes.js';
import { comparePipelines } from './compare.js';

const start = (contender, program) =>
  startWorker('pipelines/worker.js', [contender, JSON.stringify(program)], {
    flags: contender === 'hiterator' ? [NO_CODE_GENERATION] : [],
  });

export const pipelines = () => comparePipelines('Node 24', start, '../docs/speed.svg');
