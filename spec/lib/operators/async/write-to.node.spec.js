import { once } from 'node:events';
import { createWriteStream, readFileSync } from 'node:fs';
import * as http from 'node:http';
import * as http2 from 'node:http2';
import { connect as connectTcp } from 'node:net';
import { PassThrough, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { aiter } from 'hiterator';
import { writeTo } from 'hiterator/fn';
import { Minipass } from 'minipass';
import readableStream from 'readable-stream';
import streamx from 'streamx';
import { scratchFolder, spawn } from '../../../support/process.js';
import { BOOM, naturals, silent, trackedAsync } from '../../../support/sources.js';
import { deferred, errorOf, outcomeOf } from '../../../support/time.js';

/** Each makes a destination that awaits `write` for every item, and gives a function that tells how it ended. */
const fromNode = (make) => (write) => {
  const stream = make((item, done) =>
    Promise.resolve(item)
      .then(write)
      .then(() => done(), done),
  );
  let state = 'open';
  stream.on('finish', () => (state = 'ended'));
  return [
    stream,
    () => (state === 'open' && (stream.destroyed || stream.destroying) ? 'destroyed' : state),
  ];
};
const likeNode = (Kind) =>
  fromNode(
    (write) =>
      new Kind({
        objectMode: true,
        highWaterMark: 2,
        write: (item, _encoding, done) => write(item, done),
      }),
  );
const KINDS = {
  Node: likeNode(Writable),
  'readable-stream 3': likeNode(readableStream.Writable),
  streamx: fromNode((write) => new streamx.Writable({ highWaterMark: 2048, write })),
  web(write) {
    let state = 'open';
    return [
      new WritableStream({
        write,
        close: () => (state = 'ended'),
        abort: () => (state = 'destroyed'),
      }),
      () => state,
    ];
  },
};

for (const [kind, open] of Object.entries(KINDS)) {
  describe(`writeTo a stream of ${kind}`, () => {
    it('resolves once all is written and ended', async () => {
      const written = [];
      const [stream, state] = open((item) => nextTurn().then(() => written.push(item)));
      await writeTo(stream)([1, 2, 3, 4, 5]);
      expect([written, state()]).to.deep.equal([[1, 2, 3, 4, 5], 'ended']);
    });

    it('pulls no more than a full stream takes, and leaves it at an abort', async () => {
      const [source, stuck, controller] = [
        trackedAsync(naturals()),
        deferred(),
        new AbortController(),
      ];
      const [stream, state] = open(() => stuck.promise);
      const writing = errorOf(aiter(source).writeTo(stream, { signal: controller.signal }));
      await nextTurn();
      expect(source.pulls).to.be.within(1, 3);
      controller.abort(BOOM);
      expect([await writing, source.closes]).to.deep.equal([BOOM, 1]);
      stuck.resolve();
      await nextTurn();
      expect(state()).to.equal('destroyed');
    });

    it('destroys it when the source fails, unless end is false', async () => {
      for (const end of [true, false]) {
        const [stream, state] = open(() => {});
        expect(
          await errorOf(aiter(trackedAsync([1], { failsAt: 1 })).writeTo(stream, { end })),
        ).to.equal(BOOM);
        await nextTurn();
        expect(state()).to.equal(end ? 'destroyed' : 'open');
      }
    });

    it('closes a silent source when a write fails', async () => {
      for (const end of [true, false]) {
        const source = silent([1]);
        const [stream] = open(() => nextTurn().then(() => Promise.reject(BOOM)));
        expect([
          await errorOf(aiter(source).writeTo(stream, { end })),
          source.closes,
        ]).to.deep.equal([BOOM, 1]);
      }
    });

    it('can be written to again and again with end: false', async () => {
      const written = [];
      const [stream, state] = open((item) => nextTurn().then(() => written.push(item)));
      for (let count = 1; count <= 12; count++) {
        await aiter([count]).writeTo(stream, { end: false });
        if (kind !== 'streamx') expect(written).to.have.length(count);
      }
      expect([state(), stream.listenerCount?.('error') ?? 0]).to.deep.equal(['open', 0]);
      await aiter([]).writeTo(stream);
      expect([written.length, state()]).to.deep.equal([12, 'ended']);
    });
  });
}

describe('writeTo', () => {
  const path = scratchFolder();

  it('writes a file, which is closed by then, and reports one that cannot be opened', async () => {
    const file = createWriteStream(path('out.txt'));
    await aiter.repeat('x'.repeat(1000), 500).writeTo(file);
    expect([readFileSync(path('out.txt')).length, file.closed]).to.deep.equal([500_000, true]);
    expect(
      (await errorOf(aiter(silent()).writeTo(createWriteStream(path('no', 'folder'))))).code,
    ).to.equal('ENOENT');
  });

  it('writes to a minipass', async () => {
    const stream = new Minipass({ encoding: 'utf8' });
    expect(await Promise.all([stream.concat(), aiter('abc').writeTo(stream)])).to.deep.equal([
      'abc',
      undefined,
    ]);
  });

  it('rejects, and closes the source, for a bad chunk and a stream that somebody else ends or destroys', async () => {
    expect((await errorOf(aiter(silent([null])).writeTo(new PassThrough()))).code).to.equal(
      'ERR_STREAM_NULL_VALUES',
    );
    for (const method of ['end', 'destroy']) {
      const stream = new PassThrough();
      const writing = errorOf(aiter(silent()).writeTo(stream));
      stream[method]();
      expect((await writing).code).to.equal('ERR_STREAM_PREMATURE_CLOSE');
      expect((await errorOf(aiter(silent()).writeTo(stream))).message).to.match(
        /ended already|closed before its end/,
      );
    }
  });

  it('hears the error of its last write, though the source has failed first and end is false', async () => {
    const stream = new Writable({
      write: (_chunk, _encoding, done) => setImmediate(done, new Error('disk full')),
    });
    expect(
      await errorOf(aiter(trackedAsync(['a'], { failsAt: 1 })).writeTo(stream, { end: false })),
    ).to.equal(BOOM);
    await new Promise((resolve) => stream.on('close', resolve));
    expect(stream.errored.message).to.equal('disk full');
  });

  it('lets go of the source of a pipelined request when its client leaves', async () => {
    const server = http.createServer();
    const writings = aiter.fromEvent(server, 'request').take(2).count();
    const results = [];
    server.on('request', (_request, response) =>
      results.push(errorOf(aiter(silent()).writeTo(response))),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const client = connectTcp(server.address().port, '127.0.0.1');
    client.write('GET / HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(2));
    await writings;
    client.destroy();
    expect((await Promise.all(results)).map(({ code }) => code)).to.deep.equal(
      Array(2).fill('ERR_STREAM_PREMATURE_CLOSE'),
    );
    server.close();
  });

  it('leaves standard output and error open', () => {
    const code = `import { aiter } from 'hiterator';
for (const stream of [process.stdout, process.stderr]) for (const text of ['ab', 'cd']) await aiter(text).writeTo(stream);`;
    expect(spawn(process.execPath, ['--input-type=module', '-e', code])).to.include({
      status: 0,
      stdout: 'abcd',
      stderr: 'abcd',
    });
  });
});

const PROTOCOLS = {
  'HTTP/1': [
    http,
    (url) => {
      const request = http.get(url, { agent: false }).on('error', () => {});
      return {
        body: once(request, 'response').then(
          ([response]) => response,
          () => {},
        ),
        leave: () => request.destroy(),
      };
    },
  ],
  'HTTP/2': [
    http2,
    (url) => {
      const session = http2.connect(url);
      const request = session.request().on('close', () => session.close());
      return { body: request, leave: () => request.close(http2.constants.NGHTTP2_CANCEL) };
    },
  ],
};

for (const [protocol, [{ createServer }, get]] of Object.entries(PROTOCOLS)) {
  describe(`writeTo a response of ${protocol}`, () => {
    const server = createServer();
    before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
    after(() => server.close());

    async function connect() {
      const client = get(`http://127.0.0.1:${server.address().port}`);
      const [, response] = await once(server, 'request');
      return { ...client, response };
    }

    it('sends everything', async () => {
      const { body, response } = await connect();
      const writing = aiter.repeat('x'.repeat(10_000), 100).writeTo(response);
      expect([(await text(await body)).length, await writing]).to.deep.equal([
        1_000_000,
        undefined,
      ]);
    });

    it('lets go of a silent source when the client leaves midway, or has left', async () => {
      const { body, leave, response } = await connect();
      const source = silent(['hello']);
      const writing = errorOf(aiter(source).writeTo(response));
      await once(
        (await body).on('error', () => {}),
        'data',
      );
      leave();
      expect([(await writing).code, source.closes]).to.deep.equal([
        'ERR_STREAM_PREMATURE_CLOSE',
        1,
      ]);

      const gone = await connect();
      gone.leave();
      await once(gone.response, 'close');
      expect(await errorOf(aiter(silent()).writeTo(gone.response))).to.be.instanceOf(Error);
    });

    it('does not let the client take a part for the whole', async () => {
      const { body, response } = await connect();
      const cut = deferred();
      const writing = errorOf(aiter(['part', cut.promise]).writeTo(response));
      const reading = outcomeOf(text(await body));
      cut.reject(BOOM);
      expect(await writing).to.equal(BOOM);
      expect(await reading).to.have.property('error');
    });
  });
}
