/** Takes stray errors from mocha, which would stop at the first. Gives the undo. */
export function catchStrays(onStray) {
  const undos = ['uncaughtException', 'unhandledRejection'].map((event) => {
    const others = process.listeners(event);
    process.removeAllListeners(event).on(event, onStray);
    return () => {
      process.off(event, onStray);
      for (const listener of others) process.on(event, listener);
    };
  });
  return () => undos.forEach((undo) => undo());
}
