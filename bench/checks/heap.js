/** In bytes. It needs `--expose-gc`. */
export function liveHeap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}
