import { expect } from 'chai';
import { errorOf } from '../support/time.js';
import { GATEWAY, projectFolder, starterFor } from './recipes.js';
import { eventually, freePort, mockServer, whenListening } from './servers.js';

const event = (delta) => `data: ${JSON.stringify({ choices: [{ index: 0, delta }] })}\n\n`;

/** Sends the chunk with no token that a stream begins with, and then `tokens`. */
function begin(response, ...tokens) {
  response.writeHead(200, { 'Content-Type': 'text/event-stream' });
  response.write(
    [{ role: 'assistant', content: '' }, ...tokens.map((content) => ({ content }))]
      .map(event)
      .join(''),
  );
  return response;
}
const answering =
  (...tokens) =>
  (response) =>
    begin(response, ...tokens).end('data: [DONE]\n\n');

const SILENT = {
  'sends no headers': () => {},
  'sends no token': (response) => begin(response),
};

describe('The gateway for a language model', () => {
  const start = starterFor(GATEWAY, projectFolder());
  const providers = [mockServer(), mockServer()];

  /** Each of `behaviours` is what a provider does with a response. */
  async function gatewayOver(behaviours, edits) {
    const prompts = [[], []];
    const open = new Set();
    providers.forEach((provider, at) => {
      provider.answer = (body, response) => {
        prompts[at].push(JSON.parse(body).messages[0].content);
        open.add(response.on('close', () => open.delete(response)));
        behaviours[at](response);
      };
    });
    const [port, [first, second]] = [await freePort(), providers];
    const program = start(
      { PORT: port, FIRST_URL: first.url, SECOND_URL: second.url, OPENAI_API_KEY: 'none' },
      edits,
    );
    await whenListening(port);
    const ask = (prompt, signal) =>
      fetch(`http://127.0.0.1:${port}/?q=${prompt}`, { signal }).then((response) =>
        response.text(),
      );
    return { ask, prompts, program, whenAllClosed: () => eventually(() => open.size === 0) };
  }

  it("passes on the first provider's answer, which may take longer to begin than to go on", async () => {
    const slowToBegin = (response) => setTimeout(answering('Hel', 'lo'), 1500, response);
    const { ask, prompts } = await gatewayOver([slowToBegin], { 'timeout(5000': 'timeout(1000' });
    expect([await ask('hi'), prompts]).to.deep.equal(['Hello', [['hi'], []]]);
  });

  for (const [title, behaviour] of Object.entries({
    ...SILENT,
    'answers with nothing': (response) => response.end('<html>'),
    fails: (response) => response.writeHead(500).end(),
  })) {
    it(`asks the second provider if the first ${title}, and leaves no request open`, async () => {
      const { ask, whenAllClosed } = await gatewayOver([behaviour, answering('Bye')], {
        'first: 20_000': 'first: 2000',
      });
      expect(await ask('hi')).to.equal('Bye');
      await whenAllClosed();
    });
  }

  it('cuts an answer that falls silent, asks nobody else, and leaves no request open', async () => {
    const { ask, prompts, program, whenAllClosed } = await gatewayOver(
      [(response) => begin(response, 'Hel')],
      { 'timeout(5000': 'timeout(200' },
    );
    expect(await errorOf(ask('hi'))).to.be.instanceOf(TypeError);
    await whenAllClosed();
    await eventually(() => program.errors.includes('no item within 200 ms (at index 1)'));
    expect(prompts).to.deep.equal([['hi'], []]);
  });

  for (const [title, behaviour] of Object.entries({
    ...SILENT,
    'has sent a token': (response) => begin(response, 'Hel'),
  })) {
    it(`aborts the request when the client leaves a provider that ${title}`, async () => {
      const { ask, prompts, whenAllClosed } = await gatewayOver([behaviour], {
        'timeout(5000, { first: 20_000 })': 'timeout(Infinity)',
      });
      const client = new AbortController();
      const asking = errorOf(ask('hi', client.signal));
      await eventually(() => prompts[0].length > 0);
      client.abort();
      await Promise.all([asking, whenAllClosed()]);
      expect(prompts).to.deep.equal([['hi'], []]);
    });
  }

  it('shares its tokens, and spends none on a client that leaves the queue', async () => {
    // There is room for two short prompts, or for a long one alone.
    const { ask, prompts, program } = await gatewayOver([answering('ok')], {
      'count: 30_000, ms: 60_000': 'count: 2010, ms: 3_600_000',
    });
    expect(await ask('one')).to.equal('ok');
    await errorOf(ask('x'.repeat(400), AbortSignal.timeout(1000)));
    await eventually(() => program.errors);
    expect(await ask('two')).to.equal('ok');
    await errorOf(ask('three', AbortSignal.timeout(1000)));
    expect(prompts).to.deep.equal([['one', 'two'], []]);
  });
});
