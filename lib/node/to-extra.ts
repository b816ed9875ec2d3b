import { accelerate } from '../engine/accelerate.js';

export * from '../to-extra.js';

accelerate();
