import { accelerate } from '../engine/accelerate.js';

export * from '../index.js';

accelerate();
