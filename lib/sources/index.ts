export * from './generated.js';
export * from './joined.js';
export * from './polled.js';
export * from './pushed.js';
