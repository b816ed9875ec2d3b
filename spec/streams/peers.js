/** Real connections and processes. `done` resolves once the other side has seen the last of one. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import http2 from 'node:http2';
import net from 'node:net';
import { createWebSocketStream, WebSocket, WebSocketServer } from 'ws';
import { deferred } from '../support/time.js';

export const host = '127.0.0.1';
export const ignore = () => {};

/** Unlike `once`, it neither rejects on an error nor hides one that nobody hears. */
export const next = (emitter, event) => new Promise((resolve) => emitter.once(event, resolve));

export async function listen(cell, server) {
  cell.defer(() => server.close());
  await once(server.listen(0, host), 'listening');
  return server.address().port;
}

export async function socketPair(cell, allowHalfOpen) {
  const server = net.createServer({ allowHalfOpen, noDelay: true });
  const port = await listen(cell, server);
  const peer = net.connect({ host, port, noDelay: true, allowHalfOpen: true }).on('error', ignore);
  cell.defer(() => peer.destroy());
  const [[stream]] = await Promise.all([once(server, 'connection'), once(peer, 'connect')]);
  const done = Promise.race([next(peer, 'end'), next(peer, 'close')]).then(ignore);
  const ended = next(stream, 'end');
  const hangUp = () => peer.end() && ended;
  return { stream, peer, done, hangUp, leave: () => peer.resetAndDestroy() };
}

export function child(cell, command, ...args) {
  const process = spawn(command, args, { stdio: ['pipe', 'pipe', 'ignore'] });
  const exited = next(process, 'exit');
  cell.defer(() => process.kill() && exited);
  return process;
}

function readMessage(cell, message) {
  message.on('data', cell.far.add).on('error', ignore);
  return next(message, 'close').then(() => (message.complete ? 'whole' : 'cut off'));
}

/** `wrap` puts a framework in front of the handler. */
export async function http1Response(
  cell,
  { method, status = 200, wrap = (handle) => handle } = {},
) {
  const handled = deferred();
  const server = http.createServer(wrap((_request, response) => handled.resolve(response)));
  const port = await listen(cell, server);
  const headers = { 'accept-encoding': 'gzip' };
  const request = http.request({ host, port, method, headers, agent: false }).end();
  cell.defer(() => request.destroy());
  const done = new Promise((resolve) => {
    request.on('response', (message) => resolve(readMessage(cell, message)));
    request.on('error', () => resolve('cut off'));
  });
  const stream = await handled.promise;
  stream.statusCode = status;
  stream.setHeader('content-type', 'text/plain');
  return { stream, done, leave: () => request.destroy() };
}

export async function http2Response(cell, { method = 'GET', status = 200 } = {}) {
  const server = http2.createServer();
  server.on('session', (session) => cell.defer(() => session.destroy()));
  const port = await listen(cell, server);
  const client = http2.connect(`http://${host}:${port}`).on('error', ignore);
  cell.defer(() => client.destroy());
  const request = client.request({ ':method': method }).on('data', cell.far.add);
  let isAnswered = false;
  request.on('response', () => (isAnswered = true)).on('error', ignore);
  const done = next(request, 'close').then(() =>
    isAnswered && !request.rstCode ? 'whole' : 'cut off',
  );
  const [, stream] = await once(server, 'request');
  stream.statusCode = status;
  return { stream, done, leave: () => request.close(http2.constants.NGHTTP2_CANCEL) };
}

export async function clientRequest(cell) {
  const server = http.createServer();
  const port = await listen(cell, server);
  const stream = http.request({ host, port, method: 'POST', agent: false });
  stream.on('response', (response) => response.resume()).flushHeaders();
  const [request, response] = await once(server, 'request');
  const closed = next(stream, 'close');
  cell.defer(() => server.closeAllConnections());
  request.on('end', () => response.end());
  const done = Promise.all([readMessage(cell, request), closed]).then(([seen]) => seen);
  return { stream, done, leave: () => request.socket.resetAndDestroy() };
}

export async function webSocket(cell) {
  const server = http.createServer();
  const sockets = new WebSocketServer({ server });
  const port = await listen(cell, server);
  const socket = new WebSocket(`ws://${host}:${port}`);
  const [[peer]] = await Promise.all([once(sockets, 'connection'), once(socket, 'open')]);
  cell.defer(() => peer.terminate());
  const done = next(peer.on('error', ignore), 'close').then(ignore);
  const stream = createWebSocketStream(socket);
  const ended = next(stream, 'end');
  const hangUp = () => {
    peer.close();
    return ended;
  };
  return { stream, peer, done, hangUp };
}
