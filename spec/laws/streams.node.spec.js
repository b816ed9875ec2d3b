import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import fc from 'fast-check';
import { aiter, HAsyncIterator } from 'hiterator';
import * as fn from 'hiterator/fn';
import { toExtra } from 'hiterator/to-extra';
import legacy from 'readable-stream';
import { BOOM, drain, END, forgetSources } from '../support/sources.js';
import { KINDS } from '../support/streams.js';
import { outcomeOf, ticks } from '../support/time.js';
import { forAll } from './harness.js';
import { ADAPTERS, BRANCHES, CONSUMERS, rowsOf } from './table.js';

const only = (flavour) => flavour.isAsync && !flavour.awaits;

/** Reads with `width` pulls pending at a time. */
async function drainBy(width, iterator, items = []) {
  const pulls = Array.from({ length: width }, () => outcomeOf(iterator.next()));
  for (;;) {
    const outcome = await pulls.shift();
    if ('error' in outcome) throw outcome.error;
    if (outcome.value.done) return items;
    items.push(outcome.value.value);
    pulls.push(outcomeOf(iterator.next()));
  }
}

/** Gives a stream one item a turn, and then ends it or fails it. */
async function trickle(source, items, finish = source.end) {
  for (const item of items) {
    await nextTurn();
    source.push(item);
  }
  await nextTurn();
  finish();
}

const fill = (source, items) => {
  items.forEach(source.push);
  source.end();
};

/** Checks `law` on a row whose source and other inputs are streams, which `supply` feeds. */
const overStreams = (row, open, supply, law) =>
  forAll(
    { ...row, runs: 1, items: (items) => (row.items?.(items) ?? items).filter((n) => n != null) },
    fc.constant(),
    async (makeTrial) => {
      const trial = makeTrial();
      const sources = [];
      const other = (items) => {
        const source = sources[sources.push(open()) - 1];
        supply(source, items);
        return source.stream;
      };
      const result = trial.start(other(trial.items), row.args({ ...trial.tools, other }, trial.p));
      await law(trial, result, sources);
      for (const source of sources) source.dispose();
      forgetSources();
    },
    { only, runs: 3 },
  );

const asyncRows = (table) => rowsOf(table).filter(({ only }) => !only?.startsWith('sync'));

const readAll = (result, width) =>
  Array.isArray(result)
    ? Promise.all(result.map((branch) => drainBy(width, branch)))
    : drainBy(width, result);

async function expectReleased(sources) {
  await nextTurn();
  expect(sources.map((source) => source.isReleased())).to.not.include(false);
}

const ENTRIES = {
  aiter,
  'new HAsyncIterator': (stream) => new HAsyncIterator(stream),
  'a promise of it': (stream) => aiter(Promise.resolve(stream)),
  '[toExtra]()': (stream) => stream[toExtra](),
  'aiter.concat': (stream) => aiter.concat([], stream),
  'aiter.merge': (stream) => aiter.merge(stream),
  'aiter.zip': (stream) => aiter.zip([stream]).map(([item]) => item),
  'aiter.zipKeyed': (stream) => aiter.zipKeyed({ stream }).map((row) => row.stream),
  'fn.map': (stream) => aiter(fn.map((item) => item)(stream)),
  'fn.zipKeyed': (stream) => aiter(fn.zipKeyed({ stream })).map((row) => row.stream),
  'fn.merge on an array': (stream) => aiter(fn.merge(stream)([])),
  toReadableStream: (stream) => aiter(fn.toReadableStream()(stream)),
};

/** These get the stream only at a pull. */
const LATE_ENTRIES = {
  flatMap: (stream) => aiter([0]).flatMap(() => stream),
  flatMapConcurrent: (stream) => aiter([0]).flatMapConcurrent(() => stream, { concurrency: 2 }),
  flat: (stream) => aiter([stream]).flat(),
};

/** readable-stream 2 has no iterator, but that of version 3 can read it. */
const iterableOf = (stream) =>
  Symbol.asyncIterator in stream
    ? stream
    : legacy.Readable.prototype[Symbol.asyncIterator].call(stream);

/** The items that `read` pushes, and how it ends. */
async function record(read) {
  const items = [];
  return { items, error: (await outcomeOf(read(items))).error };
}

for (const [kind, open] of Object.entries(KINDS)) {
  describe(`A stream of ${kind}`, () => {
    for (const row of asyncRows({ ...ADAPTERS, ...BRANCHES })) {
      describe(`as the source and as another input of ${row.title}`, () => {
        it('is held from the call', () =>
          overStreams(row, open, fill, async (trial, result, sources) => {
            // What Node does to the output of a child that has exited.
            for (const { stream } of sources) stream.resume?.();
            await nextTurn();
            trial.expectModel(await readAll(result, 1));
          }));

        // What these give depends on when the items come.
        if (!row.usesTimers) {
          it('gives each item once to overlapping pulls', () =>
            overStreams(row, open, trickle, async (trial, result) => {
              trial.expectModel(await readAll(result, 3));
            }));
        }

        if (!row.leavesOpen) {
          it('is released at an early exit', () =>
            overStreams(row, open, fill, async (_trial, result, sources) => {
              for (const branch of [result].flat()) await drain(branch, 1);
              for (const branch of [result].flat()) await branch.return();
              await expectReleased(sources);
            }));
        }
      });
    }

    for (const row of asyncRows(CONSUMERS)) {
      it(`is read and released by ${row.title}`, () =>
        overStreams(row, open, trickle, async (trial, result, sources) => {
          trial.expectModel(await (row.view ?? ((same) => same))(await result));
          if (!row.leavesOpen) await expectReleased(sources);
        }));
    }

    for (const [title, enter] of Object.entries({ ...ENTRIES, ...LATE_ENTRIES })) {
      describe(`given to ${title}`, () => {
        it('agrees with for await, to its end or its error, however many pulls overlap', async () => {
          for (const error of [undefined, BOOM]) {
            const start = () => {
              const source = open();
              trickle(source, [1, 0, 3], error && (() => source.fail(error)));
              return source.stream;
            };
            const plain = await record(async (items) => {
              for await (const item of iterableOf(start())) items.push(item);
            });
            expect(plain).to.deep.equal({ items: [1, 0, 3], error });
            for (const width of [1, 4]) {
              const ours = await record((items) => drainBy(width, enter(start()), items));
              expect(ours).to.deep.equal(plain);
            }
          }
        });

        it('reports an error that comes between two pulls', async () => {
          const source = open();
          source.push(1);
          const chain = enter(source.stream);
          await chain.next();
          source.fail(BOOM);
          await nextTurn();
          expect([await outcomeOf(chain.next()), await chain.next()]).to.deep.equal([
            { error: BOOM },
            END,
          ]);
        });

        it('is released between pulls, and during them, which ends them', async () => {
          for (const pending of [0, 2]) {
            const source = open();
            source.push(1);
            const chain = enter(source.stream);
            await chain.next();
            const pulls = Array.from({ length: pending }, () => chain.next());
            await nextTurn();
            await chain.return();
            await expectReleased([source]);
            expect(await Promise.all(pulls)).to.deep.equal(Array(pending).fill(END));
          }
        });

        if (title in LATE_ENTRIES) return;
        it('is held from the call, with its data and an early error, and released unread', async () => {
          const [sound, failing, unread] = [open(), open(), open()];
          fill(sound, [1, 2]);
          const chains = [sound, failing, unread].map(({ stream }) => enter(stream));
          await ticks();
          sound.stream.resume?.();
          await nextTurn();
          const held = failing.keepsDataAtError ? ['held'] : [];
          held.forEach(failing.push);
          if (failing.keepsDataAtError) failing.stream.emit('error', BOOM);
          else failing.fail(BOOM);
          expect(await chains[0].toArray()).to.deep.equal([1, 2]);
          expect(await record((items) => drainBy(1, chains[1], items))).to.deep.equal({
            items: held,
            error: BOOM,
          });
          if (failing.keepsDataAtError) expect(failing.isReleased()).to.equal(true);
          await chains[2].return();
          await expectReleased([unread]);
        });
      });
    }
  });
}
