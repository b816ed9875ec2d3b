import { expect } from 'chai';
import { inNewProcess } from '../../../support/process.js';

describe("A program that leaves a client's response, and has no listener on the request,", () => {
  async function program(how) {
    const { createServer, get } = await import('node:http');
    const { aiter } = await import('hiterator');
    const server = createServer((_request, response) => {
      response.on('close', () => server.close()).write('one\ntwo\n');
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const response = await new Promise((resolve) =>
      get({ host: '127.0.0.1', port: server.address().port }, resolve),
    );
    const lines = aiter(response).lines();
    const stop = new AbortController();
    const ways = {
      'by an early exit': () => lines.first(),
      "by a callback's error": () => lines.forEach((line) => Promise.reject(line)),
      'by an abort': () => lines.withSignal(stop.signal).forEach((line) => stop.abort(line)),
    };
    return ways[how]().catch((reason) => reason);
  }

  for (const how of ['by an early exit', "by a callback's error", 'by an abort'])
    it(`${how} goes on, and exits`, () =>
      expect(inNewProcess(program, { args: [how] })).to.equal('one'));
});

describe('A program whose request is reset after writeTo has sent it', () => {
  it('goes on, as after pipeline', () => {
    async function program() {
      const { createServer, request } = await import('node:http');
      const { aiter } = await import('hiterator');
      const server = createServer();
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      const arrived = new Promise((resolve) => server.on('request', resolve));
      const upload = request({ host: '127.0.0.1', port: server.address().port, method: 'POST' });
      await aiter(['a']).writeTo(upload);
      (await arrived).socket.resetAndDestroy();
      await new Promise((resolve) => upload.on('close', resolve));
      server.close();
      return 'alive';
    }
    expect(inNewProcess(program)).to.equal('alive');
  });
});
