/** The parsers of archives, whose input has to be one whole file, and whose output is entries or files. */
import fs from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import * as tar from 'tar';
import tarStream from 'tar-stream';
import unzipper from 'unzipper';
import { tarOf, tempFolder, zipOf } from './archives.js';
import { crossCells, inCell, outcomeOf, PATIENCE, SHORT_PATIENCE } from './cell.js';
import { MANY, ONE, THREE, TWO } from './events.js';
import { planted } from './faults.js';
import { aiter } from './library.js';

const parser = (name, pack, make) => ({
  name,
  pack,
  can: ['give entries', 'keep up'],
  ours: (source, _cell, read) => aiter(source).through(make()).some(read),
  theirs: (source, _cell, read) =>
    pipeline(Readable.from(source), make(), async (entries) => {
      for await (const entry of entries) if (await read(entry)) break;
    }),
});

function extractor(name, pack, make, can) {
  const into = (write) => async (source, cell) => {
    const folder = tempFolder(cell);
    await write(source, make(folder));
    for (const [at, { length }] of cell.texts.entries()) {
      const path = join(folder, `${at}.txt`);
      // unzipper goes on writing files after it has emitted `finish` and `close`.
      while (fs.statSync(path, { throwIfNoEntry: false })?.size !== length)
        await sleep(1, 0, { ref: false });
      cell.far.add(fs.readFileSync(path));
    }
  };
  return {
    name,
    pack,
    can,
    ours: into((source, stream) => aiter(source).writeTo(stream)),
    theirs: into((source, stream) => pipeline(Readable.from(source), stream)),
  };
}

const KINDS = [
  parser('through tar-stream', tarOf, () => tarStream.extract()),
  parser('through unzipper', zipOf, () => unzipper.Parse({ forceStream: true })),
  extractor('writeTo tar', tarOf, (cwd) => tar.x({ cwd, strict: true }), ['keep up']),
  // From a quick source it drops entries, also in `pipeline`.
  extractor('writeTo unzipper', zipOf, (path) => unzipper.Extract({ path }), []),
];

function* inChunks(bytes) {
  for (let at = 0; at < bytes.length; at += 100) yield bytes.subarray(at, at + 100);
}

const FEW = [ONE, TWO, THREE];
const whole = (name, texts, more) => ({ name, texts, outcome: 'resolves', isWhole: true, ...more });
const entryEvent = (event) => ({ texts: MANY, needs: 'give entries', ...event });

const EVENTS = [
  whole('all goes well', FEW),
  whole('it comes in one chunk', FEW, { source: (bytes) => [bytes] }),
  whole('it has many entries', MANY, { needs: 'keep up' }),
  entryEvent(whole('the entries are read slowly', FEW, { onEntry: () => sleep(5) })),
  entryEvent({ name: 'it is left', outcome: 'resolves', onEntry: () => true }),
  entryEvent({
    name: 'the reader fails',
    outcome: 'rejects: bad reader',
    onEntry: () => Promise.reject(planted('bad reader')),
  }),
  { name: 'it is no archive', texts: [], source: () => [Buffer.alloc(2048, 'x')] },
  { name: 'it is cut short', texts: FEW, source: (bytes) => [bytes.subarray(0, 20)] },
  {
    name: 'the source fails',
    texts: FEW,
    outcome: 'rejects: bad source',
    *source(bytes) {
      yield bytes.subarray(0, 20);
      throw planted('bad source');
    },
  },
];

const DIFFERENCES = [
  {
    why: 'It emits its error twice, and theirs does not listen for the second.',
    kinds: /writeTo unzipper/,
    events: /cut short/,
    theirs: ['crashes: Error'],
  },
  {
    why: 'An early exit is no failure. Theirs reports the close that it has caused.',
    events: /is left|reader fails/,
    theirs: ['rejects: ABORT_ERR', 'rejects: ERR_STREAM_PREMATURE_CLOSE'],
  },
];

const run = (way, kind, event, patience) =>
  inCell(kind, event, async (cell) => {
    cell.texts = event.isWhole ? event.texts : [];
    const source = (event.source ?? inChunks)(await kind.pack(event.texts));
    async function read(entry) {
      cell.far.add(await text(entry));
      return event.onEntry?.();
    }
    const outcome = await outcomeOf(kind[way](source, cell, read), cell, patience);
    return { outcome, text: cell.far.text() };
  });

describe('archives', () => {
  crossCells({ kinds: KINDS, events: EVENTS, differences: DIFFERENCES }, async (...cell) => {
    const [kind, event, differences] = cell;
    const excused = differences.flatMap(({ theirs }) => theirs);
    const ours = await run('ours', kind, event, PATIENCE);
    const patience = excused.includes('hangs') ? SHORT_PATIENCE : PATIENCE;
    const theirs = await run('theirs', kind, event, patience);

    expect(ours).to.deep.include({ strays: [], descriptors: 0 });
    expect(ours.outcome).to.match(new RegExp(`^${event.outcome ?? 'rejects'}`));
    if (event.isWhole) expect(ours.text).to.equal(event.texts.join(''));
    if (!excused.includes(theirs.outcome))
      expect(ours.outcome, 'ours against theirs').to.equal(theirs.outcome);
  });
});
