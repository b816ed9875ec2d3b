import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect } from 'chai';
import { aiter, rateLimit } from 'hiterator';
import * as fn from 'hiterator/fn';
import { upTo } from '../support/sources.js';
import { deferred } from '../support/time.js';

describe('Against an HTTP server', () => {
  let handle;
  const server = createServer((request, response) => handle(request.url.slice(1), response));
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => {
    server.close();
    server.closeAllConnections();
  });

  const request = (path, signal) =>
    fetch(`http://127.0.0.1:${server.address().port}/${path}`, { signal });

  async function get(path, signal) {
    const response = await request(path, signal);
    const body = await response.text();
    if (!response.ok) throw response;
    return JSON.parse(body);
  }

  it('pages and fetches through 500s, 429s, cut connections and a hang', async () => {
    const seen = new Set();
    const FAULTS = [
      (response) => response.writeHead(500).end(),
      (response) => response.writeHead(429, { 'Retry-After': '0' }).end(),
      (response) => response.destroy(),
    ];
    handle = (path, response) => {
      const [kind, id] = [path.split('/')[0], Number(path.split('/')[1])];
      const isFirst = !seen.has(path);
      seen.add(path);
      if (isFirst && path === 'user/7') return;
      if (isFirst) FAULTS[id % 3](response);
      else if (kind === 'user') response.end(JSON.stringify({ id }));
      else
        response.end(
          JSON.stringify({ items: upTo(3).map((n) => id * 3 + n), next: id < 2 ? id + 1 : null }),
        );
    };
    const askedToWait = [];
    const delay = (_attempt, error) => {
      if (error.status !== 429) return 1;
      askedToWait.push(new URL(error.url).pathname);
      return error.headers.get('Retry-After') * 1000;
    };
    const retry = { times: 5, delay };

    const users = await fn.pipe(
      fn.paginate((page, { signal }) => get(`page/${page}`, signal), { start: 0, retry }),
      fn.mapConcurrent((id, _index, { signal }) => get(`user/${id}`, signal), {
        concurrency: 4,
        rate: { count: 5, ms: 10 },
        timeout: 1000,
        retry,
      }),
      fn.toArray(),
    );
    expect(users).to.deep.equal(upTo(9).map((id) => ({ id })));
    expect(askedToWait).to.have.members(['/page/1', '/user/1', '/user/4']);
  });

  it('keeps pages and two endpoints waiting for a Retry-After under one limit', async () => {
    const rate = rateLimit({ count: 99, ms: 10 });
    const paths = [];
    handle = (path, response) => {
      if (paths.push(path) === 2) response.writeHead(429, { 'Retry-After': '3600' }).end();
      else response.end(JSON.stringify({ items: [1, 2], next: 1 }));
    };
    const leaving = new AbortController();
    function delay(_attempt, error) {
      rate.pause(error.headers.get('Retry-After') * 1000);
      setTimeout(() => leaving.abort('left'), 30);
      return 0;
    }
    const options = { concurrency: 1, rate, retry: { times: 1, delay }, signal: leaving.signal };
    const reading = aiter
      .paginate((_page, { signal }) => get('page', signal), options)
      .mapConcurrent((_id, _index, { signal }) => get('user', signal), options)
      .mapConcurrent((_user, _index, { signal }) => get('orders', signal), options)
      .consume();
    expect([await reading.catch(String), paths]).to.deep.equal(['left', ['page', 'user']]);
  });

  it('leaves the body of a response readable when a new query comes', async () => {
    const [topics, held] = [new EventTarget(), []];
    const ask = (topic) => topics.dispatchEvent(Object.assign(new Event('ask'), { topic }));
    handle = (topic, response) => {
      response.write(topic);
      if (held.push(response) === 2) held.forEach((each) => each.end('!'));
    };
    const bodies = aiter
      .fromEvent(topics, 'ask')
      .switchMap(({ topic }, _index, { signal }) => request(topic, signal))
      .map((response, index) => (index === 0 && ask('second'), response.text()))
      .take(2)
      .toArray();
    ask('first');
    expect(await bodies).to.deep.equal(['first!', 'second!']);
  });

  it('switches between streams of server-sent events, and hangs up on each', async () => {
    const hangUps = [];
    handle = (topic, response) => {
      hangUps.push(once(response, 'close'));
      response
        .writeHead(200, { 'Content-Type': 'text/event-stream' })
        .write(`: hello\n\ndata: ${topic}\n\n`);
    };
    const [topics, stop] = [new EventTarget(), deferred()];
    const choose = (topic) => topics.dispatchEvent(Object.assign(new Event('choose'), { topic }));
    const listen = async ({ topic }, _index, { signal }) =>
      aiter((await request(topic, signal)).body)
        .lines()
        .filterMap((line) => line.match(/^data: (.*)/)?.[1]);

    const heard = fn.pipe(
      fn.fromEvent(topics, 'choose'),
      fn.switchMap(listen),
      fn.tap((data) => (data === 'news' ? choose('sport') : stop.resolve())),
      fn.takeUntil(stop.promise.then(() => new Promise(setImmediate))),
      fn.toArray(),
    );
    choose('news');
    expect(await heard).to.deep.equal(['news', 'sport']);
    expect(await Promise.all(hangUps)).to.have.length(2);
  });
});
