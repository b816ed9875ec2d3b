export { aiter, iter as from } from '../../dist/esm/lib/index.js';
