/** A case is plain data, so that it can shrink and be printed. Each choice shrinks toward its first. */
import fc from 'fast-check';
import { READERS } from './readers.js';
import { SOURCES } from './sources.js';
import { NAMED_STEPS } from './steps.js';

const oneOf = (...choices) => fc.constantFrom(...choices);
const rarely = (arbitrary, freq) =>
  fc.oneof(
    { withCrossShrink: true },
    { weight: freq, arbitrary: fc.constant(undefined) },
    { weight: 1, arbitrary },
  );
const record = (fields) => fc.record(fields, { noNullPrototype: true });

/** See `World.wait`. */
const delay = oneOf(0, -1, -2, -3, -5, -8, -13, 1, 2, 5, 9);
const delays = fc.array(delay, { minLength: 1, maxLength: 3 });

/** What one call of a callback or of a source does besides its job. */
const act = record({
  at: fc.nat(2),
  does: oneOf('pull', 'pull', 'throw', 'stop', 'stop, throw', 'pull, throw'),
});

const script = record({
  kind: oneOf(...Object.keys(SOURCES)),
  count: fc.nat(4),
  delays,
  ending: oneOf('end', 'end', 'end', 'error', 'silence'),
  act: rarely(act, 3),
});

const step = record({
  name: oneOf(...Object.keys(NAMED_STEPS)),
  size: oneOf(1, 2, 3),
  ms: oneOf(1, 2, 3, 7),
  flag: fc.boolean(),
  delays,
  act: rarely(act, 2),
  other: script.map((other) => ({ ...other, count: other.count % 3 })),
});

export const CASES = record({
  face: oneOf('class', 'fn'),
  source: script,
  steps: fc.array(step, { minLength: 2, maxLength: 5 }),
  reader: record({ kind: oneOf(...Object.keys(READERS)), width: oneOf(1, 2, 4), delays }),
  /** How the chain is stopped, by a callback's act, or else after this delay. */
  stop: record({
    by: oneOf('nothing', 'return', 'abort', 'until', "reconnect's until"),
    after: fc.oneof(delay, fc.integer({ min: 1, max: 40 })),
  }),
});
