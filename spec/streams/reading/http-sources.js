/** The bodies of HTTP messages, in the form of sources.js. Nobody listens for an error of the message's partner. */
import { once } from 'node:events';
import http from 'node:http';
import http2 from 'node:http2';
import { quiet } from '../cell.js';
import { host, ignore, listen, next } from '../peers.js';

const send = (origin, message, cutOff = () => message.destroy()) =>
  origin.on('error', cutOff).pipe(message.on('error', ignore));

const clientResponse = (keepAlive) => async (cell, origin) => {
  const server = http.createServer();
  const port = await listen(cell, server);
  const agent = new http.Agent({ keepAlive });
  cell.defer(() => server.closeAllConnections());
  cell.defer(() => agent.destroy());
  const request = http.get({ host, port, agent });
  const [, response] = await once(server, 'request');
  response.flushHeaders();
  const stream = await next(request, 'response');
  const closed = Promise.all([next(response, 'close'), next(request, 'close')]);
  send(origin, response);
  async function neighbours() {
    await closed.then(quiet);
    const isReused = Object.keys(agent.freeSockets).length > 0;
    return { isSentWhole: response.writableEnded, isReused };
  }
  return { stream, neighbours, partner: request };
};

async function serverRequest(cell, origin) {
  const server = http.createServer();
  const port = await listen(cell, server);
  cell.defer(() => server.closeAllConnections());
  const request = http.request({ host, port, method: 'POST', agent: false });
  cell.defer(() => request.destroy());
  const answer = new Promise((resolve) => {
    request.on('response', ({ statusCode }) => resolve(statusCode));
    request.on('error', () => resolve('none'));
  });
  request.flushHeaders();
  const [stream, response] = await once(server, 'request');
  send(origin, request);
  return { stream, neighbours: () => (response.writeHead(413).end(), answer), partner: response };
}

async function http2Request(cell, headers, event) {
  const server = http2.createServer();
  server.on('session', (session) => cell.defer(() => session.destroy()));
  const port = await listen(cell, server);
  const client = http2.connect(`http://${host}:${port}`).on('error', ignore);
  cell.defer(() => client.destroy());
  const request = client.request(headers);
  return [request, ...(await once(server, event))];
}

/** With a POST, the server answers while the upload is still open. */
const http2ClientResponse = (method) => async (cell, origin) => {
  const [stream, answer] = await http2Request(cell, { ':method': method }, 'stream');
  const closed = next(answer, 'close');
  answer.respond();
  await next(stream, 'response');
  send(origin, answer, (error) => answer.destroy(error));
  return { stream, neighbours: () => closed.then(() => ({ code: answer.rstCode })) };
};

async function http2ServerRequest(cell, origin) {
  const [request, stream, response] = await http2Request(cell, { ':method': 'POST' }, 'request');
  const answer = new Promise((resolve) => {
    request.on('response', (headers) => resolve(headers[':status']));
    request.on('close', () => resolve('none')).resume();
  });
  send(origin, request, (error) => request.destroy(error));
  return { stream, neighbours: () => (response.writeHead(413).end(), answer), partner: response };
}

export const HTTP_SOURCES = [
  { name: "HTTP/1 client's response", open: clientResponse(false) },
  { name: "HTTP/1 client's response with keep-alive", open: clientResponse(true) },
  { name: "HTTP/1 server's request", open: serverRequest },
  { name: "HTTP/2 client's response", open: http2ClientResponse('GET') },
  { name: "HTTP/2 client's response to an open upload", open: http2ClientResponse('POST') },
  { name: "HTTP/2 server's request", open: http2ServerRequest },
];
