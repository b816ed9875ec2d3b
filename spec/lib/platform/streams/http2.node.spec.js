import { once } from 'node:events';
import * as http2 from 'node:http2';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { aiter } from 'hiterator';
import { outcomeOf } from '../../../support/time.js';

describe('An HTTP/2 server', () => {
  const READINGS = {
    'leaves before a pull': [(lines) => lines.return().then(() => 'left'), 'left'],
    'leaves between pulls': [(lines) => lines.first(), 'one'],
    'leaves during a pull': [(lines) => lines.buffered(4).take(2).join(), 'one,two'],
    'reads to the end': [(lines) => nextTurn().then(() => lines.join()), 'one,two', 'ends'],
  };
  for (const [title, [read, answer, ends]] of Object.entries(READINGS)) {
    it(`that ${title} can answer the request`, async () => {
      const server = http2.createServer(async (request, response) => {
        const { value, error } = await outcomeOf(() => read(aiter(request).lines()));
        response.end(value ?? String(error));
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      const session = http2.connect(`http://127.0.0.1:${server.address().port}`);
      try {
        const upload = session.request({ ':method': 'POST' });
        upload[ends ? 'end' : 'write']('one\ntwo\n');
        expect(await aiter(upload).lines().first()).to.equal(answer);
      } finally {
        session.destroy();
        server.close();
      }
    });
  }
});

describe('An HTTP/2 client', () => {
  /** Gives `use` the two ends of a stream whose upload is still open. */
  async function withStream(use) {
    const server = http2.createServer();
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const session = http2.connect(`http://127.0.0.1:${server.address().port}`);
    try {
      const request = session.request({ ':method': 'POST' });
      const [answer] = await once(server, 'stream');
      answer.respond({ ':status': 413 });
      await use(request, answer);
    } finally {
      session.destroy();
      server.close();
    }
  }

  it('that leaves a response cancels it, which is no error on the server', () =>
    withStream(async (request, answer) => {
      answer.write('one\n');
      const closed = once(answer, 'close');
      expect(await aiter(request).lines().first()).to.equal('one');
      await closed;
      expect(answer.rstCode).to.equal(http2.constants.NGHTTP2_CANCEL);
    }));

  for (const body of ['too large', ''])
    it(`reads the response '${body}' after the server has stopped its upload`, () =>
      withStream(async (request, answer) => {
        answer.end(body);
        await once(request, 'aborted');
        await nextTurn();
        expect(await aiter(request).join('')).to.equal(body);
      }));

  it('does not take a response that it has destroyed for a whole one', () =>
    withStream(async (request) => {
      await once(request.destroy(), 'close');
      const { error } = await outcomeOf(() => aiter(request).toArray());
      expect(error.code).to.equal('ERR_STREAM_PREMATURE_CLOSE');
    }));
});
