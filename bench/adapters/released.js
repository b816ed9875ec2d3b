// This entry turns the released build's compiler on.
export { aiter, iter as from } from '../generated/released/dist/esm/lib/node/index.js';
