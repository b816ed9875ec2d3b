// Prints the milliseconds that one import takes, without the start of Node itself.
const start = performance.now();
await import(process.argv[2]);
const ms = performance.now() - start;
console.log(JSON.stringify(ms));
