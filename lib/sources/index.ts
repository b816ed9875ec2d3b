export * from './generated.js';
export * from './joined.js';
