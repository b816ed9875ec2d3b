import { accelerate } from './engine/accelerate.js';

accelerate();
