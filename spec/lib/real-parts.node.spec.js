import { EventEmitter, on, once } from 'node:events';
import { createReadStream, createWriteStream, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createInterface } from 'node:readline';
import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { expect } from 'chai';
import { transformSync } from 'esbuild';
import { aiter, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { scratchFolder } from '../support/process.js';
import { BOOM, boom, END, tracked, trackedAsync, upTo } from '../support/sources.js';
import { errorOf, ticks } from '../support/time.js';

const closed = (stream) => stream.closed || new Promise((resolve) => stream.on('close', resolve));

describe('With files and streams', () => {
  const path = scratchFolder();
  const LINES = upTo(50_000).map((n) => `line ${n} é`);
  before(() => writeFileSync(path('big.txt'), LINES.join('\r\n')));

  it('reads a whole file as readline does', async () => {
    const readLines = createInterface({
      input: createReadStream(path('big.txt')),
      crlfDelay: Infinity,
    });
    expect(await aiter(readLines).toArray()).to.deep.equal(LINES);
    expect(
      await aiter(createReadStream(path('big.txt')))
        .lines()
        .toArray(),
    ).to.deep.equal(LINES);
  });

  it('loses no line of a readline interface that it reaches late', async () => {
    const readLines = () =>
      createInterface({ input: createReadStream(path('big.txt')), crlfDelay: Infinity });
    expect(await aiter(readLines()).concat(readLines()).count()).to.equal(2 * LINES.length);
  });

  it('reports a missing file that the static concat has yet to reach', async () => {
    const streams = ['big.txt', 'missing.txt'].map((name) => createReadStream(path(name)));
    expect(await errorOf(aiter.concat(...streams).count())).to.have.property('code', 'ENOENT');
  });

  const leavings = {
    'after a few lines': (stream) => aiter(stream).lines().take(3).consume(),
    'before the first pull': (stream) => aiter(stream).lines().return(),
    'on an error': (stream) => errorOf(aiter(stream).forEach(boom)),
    'on a bad argument': (stream) => errorOf(() => aiter(stream).chunks(0)),
    'when it was never reached': (stream) => aiter([1]).concat(stream).first(),
    'through hiterator/fn': (stream) => fn.pipe(stream, fn.lines(), fn.first()),
    'through hiterator/fn, unread': (stream) => fn.pipe(stream, fn.take(0), fn.consume()),
    'as a web stream': (stream) => aiter(Readable.toWeb(stream)).first(),
  };
  for (const [title, leave] of Object.entries(leavings)) {
    it(`releases the file ${title}`, async () => {
      const stream = createReadStream(path('big.txt'), { highWaterMark: 1024 });
      await leave(stream);
      await closed(stream);
      expect([stream.closed, stream.readableEnded]).to.deep.equal([true, false]);
    });
  }

  it('destroys a silent stream during a pull, and ends that pull', async () => {
    const stream = new PassThrough();
    const chain = aiter(stream).map(String);
    const pending = chain.next();
    await ticks();
    await chain.return();
    expect([stream.destroyed, await pending]).to.deep.equal([true, END]);
  });

  it('reports a missing file at the first pull, however late', async () => {
    const stream = createReadStream(path('missing.txt'));
    const chain = aiter(stream).lines();
    await closed(stream);
    expect(await errorOf(chain.next())).to.have.property('code', 'ENOENT');
  });

  it('is a source and a transform in stream.pipeline, which closes it on a failure', async () => {
    const shout = (chunks) =>
      aiter(chunks)
        .lines()
        .take(2)
        .map((line) => `${line.toUpperCase()}\n`);
    await pipeline(createReadStream(path('big.txt')), shout, createWriteStream(path('out.txt')));
    expect(readFileSync(path('out.txt'), 'utf8')).to.equal('LINE 0 É\nLINE 1 É\n');
    const source = trackedAsync(LINES);
    await errorOf(
      pipeline(Readable.from(aiter(source).map(String)), createWriteStream(path('no', 'folder'))),
    );
    await new Promise(setImmediate);
    expect(source.closes).to.equal(1);
  });

  it('unsubscribes from events.on, also while it waits', async () => {
    const emitter = new EventEmitter();
    const controller = new AbortController();
    const seen = [];
    const reading = aiter(on(emitter, 'tick'))
      .withSignal(controller.signal)
      .forEach(([n]) => seen.push(n));
    emitter.emit('tick', 1);
    await ticks();
    controller.abort(BOOM);
    expect([await errorOf(reading), seen, emitter.listenerCount('tick')]).to.deep.equal([
      BOOM,
      [1],
      0,
    ]);
  });
});

describe('With a paged HTTP API', () => {
  const held = [];
  const server = createServer((request, response) => {
    const [, kind, id] = request.url.split('/');
    if (kind === 'first-line')
      aiter(request)
        .lines()
        .first()
        .then((line) => response.end(line));
    else if (kind === 'page')
      response.end(JSON.stringify({ ids: [id * 2, id * 2 + 1], next: id < 4 ? +id + 1 : null }));
    else if (kind === 'item' || id === '0') response.end(JSON.stringify(`item ${id}`));
    else server.emit('held', held.push(once(response, 'close')));
  });
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => {
    server.close();
    server.closeAllConnections();
  });

  const get = async (url, options) =>
    (await fetch(`http://127.0.0.1:${server.address().port}/${url}`, options)).json();
  const ids = () =>
    aiter
      .iterate({ ids: [], next: 0 }, ({ next }) => (next === null ? null : get(`page/${next}`)))
      .fuse()
      .flatMap((page) => page.ids);

  it('lets a server answer after it has left a request body early', async () => {
    const response = await fetch(`http://127.0.0.1:${server.address().port}/first-line`, {
      method: 'POST',
      body: 'one\ntwo\n',
    });
    expect(await response.text()).to.equal('one');
  });

  it('fetches every item, in order', async () => {
    const items = ids().mapConcurrent((id, _, { signal }) => get(`item/${id}`, { signal }), {
      concurrency: 3,
    });
    expect(await items.toArray()).to.deep.equal(upTo(10).map((id) => `item ${id}`));
  });

  it('leaves the body of a response that it has delivered readable', async () => {
    const response = await aiter([0, 1, 2])
      .mapConcurrent(
        (id, _, context) => fetch(`http://127.0.0.1:${server.address().port}/item/${id}`, context),
        { concurrency: 2 },
      )
      .find(({ ok }) => ok);
    expect(await response.json()).to.equal('item 0');
  });

  it('aborts the open requests when the reader leaves', async () => {
    const counts = aiter(on(server, 'held'));
    for await (const item of ids().mapConcurrent(
      (id, _, { signal }) => get(`slow/${id}`, { signal }),
      { concurrency: 3 },
    )) {
      expect(item).to.equal('item 0');
      await counts.find(([count]) => count === 3);
      break;
    }
    expect(await Promise.all(held)).to.have.length(3);
  });
});

describe('using and await using', () => {
  it('close the iterators of both classes and of hiterator/fn', async () => {
    const { code } = transformSync(
      `export default async (sync, async) => {
        for (const each of sync) { using held = each; }
        for (const each of async) { await using held = each; }
      }`,
      { target: 'es2022' },
    );
    const { default: dispose } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    const sources = [
      tracked([]),
      tracked([]),
      tracked([]),
      trackedAsync([]),
      trackedAsync([]),
      trackedAsync([]),
    ];
    const chains = (from, [plain, mapped, curried]) => [
      from(plain),
      from(mapped).map(String),
      fn.map(String)(curried),
    ];
    await dispose(chains(iter, sources), chains(aiter, sources.slice(3)));
    expect(sources.map(({ closes }) => closes)).to.deep.equal([1, 1, 1, 1, 1, 1]);
  });
});
