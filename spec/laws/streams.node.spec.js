import { PassThrough, Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { toExtra } from 'hiterator/to-extra';
import { BOOM, drain, forgetSources } from '../support/sources.js';
import { errorOf, ticks } from '../support/time.js';
import { forAll } from './harness.js';
import { ADAPTERS, BRANCHES, rowsOf } from './table.js';

const only = (flavour) => flavour.isAsync && !flavour.awaits;

/** A stream with all its items in the buffer. */
function filled(items) {
  const stream = new Readable({ objectMode: true, read() {} });
  for (const item of items) stream.push(item);
  stream.push(null);
  return stream;
}

/** What Node does to the output of a child that has exited. */
async function flush(streams) {
  for (const stream of streams) stream.resume();
  await nextTurn();
}

describe('A stream that was handed in is held from the call', () => {
  const rows = rowsOf({ ...ADAPTERS, ...BRANCHES }).filter(({ only }) => !only?.startsWith('sync'));
  for (const row of rows) {
    it(`by ${row.title}, as the source and as another input`, () =>
      forAll(
        { ...row, items: (items) => (row.items?.(items) ?? items).filter((item) => item != null) },
        fc.constant(),
        async (makeTrial) => {
          const trial = makeTrial();
          const streams = [];
          const track = (items) => streams[streams.push(filled(items)) - 1];
          const result = trial.start(
            track(trial.items),
            row.args({ ...trial.tools, other: track }, trial.p),
          );
          await flush(streams);
          trial.expectModel(
            await (Array.isArray(result)
              ? Promise.all(result.map((branch) => drain(branch)))
              : drain(result)),
          );
          for (const stream of streams) stream.destroy();
          forgetSources();
        },
        { only, runs: 3 },
      ));
  }

  const ENTRIES = {
    aiter,
    'a promise of it': (stream) => aiter(Promise.resolve(stream)),
    '[toExtra]()': (stream) => stream[toExtra](),
    'aiter.concat': (stream) => aiter.concat([], stream),
    'aiter.merge': (stream) => aiter.merge(stream),
    'aiter.zip': (stream) => aiter.zip([stream]).map(([item]) => item),
    'aiter.zipKeyed': (stream) => aiter.zipKeyed({ stream }).map((row) => row.stream),
    'fn.zipKeyed': (stream) => aiter(fn.zipKeyed({ stream })).map((row) => row.stream),
    'fn.merge on an array': (stream) => aiter(fn.merge(stream)([])),
    toReadableStream: (stream) => aiter(fn.toReadableStream()(stream)),
  };
  for (const [title, open] of Object.entries(ENTRIES)) {
    it(`by ${title}, with its data and an early error`, async () => {
      const [sound, failing] = [filled([1, 2]), new PassThrough({ objectMode: true })];
      const chains = [open(sound), open(failing)];
      await ticks();
      await flush([sound]);
      failing.write('held');
      failing.emit('error', BOOM);
      expect(await chains[0].toArray()).to.deep.equal([1, 2]);
      expect([await drain(chains[1], 1), await errorOf(chains[1].next())]).to.deep.equal([
        ['held'],
        BOOM,
      ]);
      expect(failing.closed).to.equal(true);
    });
  }
});
