// A program is a module of pipelines, and the arrays that they run over.
import { loops } from './everyday.js';

/** The same items at every size, cut into more or fewer arrays. */
const ITEMS = 20_000;

const SIZES = [10, 100, 1000, 20_000];

const atEachSize = (title, file, pipelineCount) =>
  SIZES.map((size) => ({
    name: `${title}, ${size.toLocaleString('en')} items`,
    file,
    pipelineCount,
    size,
    batchCount: ITEMS / size,
  }));

/** Callbacks that make records, parse text and count by key, so that much of the time is their own. */
export const EVERYDAY = atEachSize('everyday', 'pipelines/everyday.js', Object.keys(loops).length);

/** Callbacks that cost next to nothing, so that the time is the library's. */
export const ARITHMETIC = atEachSize('arithmetic', 'generated/arithmetic.js', 12);

/** More pipelines than an engine can give special treatment to. */
export const CROWDED = {
  name: '100 pipelines',
  file: 'generated/crowded.js',
  pipelineCount: 100,
  size: 1000,
  batchCount: 3,
};

export const PROGRAMS = [...EVERYDAY, ...ARITHMETIC, CROWDED];
