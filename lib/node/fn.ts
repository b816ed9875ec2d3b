import { accelerate } from '../engine/accelerate.js';

export * from '../fn.js';

accelerate();
