// A program is a module of pipelines, and the arrays that they run over.
import { loops } from './everyday.js';

/** The same items at every size, cut into more or fewer arrays. */
const ITEMS = 20_000;

const everyday = (size) => ({
  name: `${size.toLocaleString('en')} items`,
  file: 'pipelines/everyday.js',
  pipelineCount: Object.keys(loops).length,
  size,
  batchCount: ITEMS / size,
});

export const EVERYDAY = [10, 100, 1000, 20_000].map(everyday);

/** More pipelines than an engine can give special treatment to. */
export const CROWDED = {
  name: '100 pipelines',
  file: 'generated/crowded.js',
  pipelineCount: 100,
  size: 1000,
  batchCount: 3,
};

export const PROGRAMS = [...EVERYDAY, CROWDED];
