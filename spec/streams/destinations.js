/**
 * What `writeTo` writes to. `open(cell)` gives the `stream`, and sends what arrives to `cell.far`.
 * `can` lists what the events may ask of it: see `needs` in events.js. `ownListener` is an event
 * to which the stream itself begins to listen while it is used.
 */
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import node from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { constants, createGzip } from 'node:zlib';
import compression from 'compression';
import express from 'express';
import JSONStream from 'JSONStream';
import { Minipass } from 'minipass';
import mocks from 'node-mocks-http';
import readableStream2 from 'readable-stream-2';
import readableStream3 from 'readable-stream-3';
import readableStream4 from 'readable-stream-4';
import SonicBoom from 'sonic-boom';
import streamx from 'streamx';
import { tempFolder } from './archives.js';
import { unzip } from './far-end.js';
import { errorAt, writeError } from './faults.js';
import { deferred } from '../support/time.js';
import * as peers from './peers.js';
import { next } from './peers.js';
import { SFTP_FAILURE, sftpSession } from './sftp.js';
import { csv, selfDestroying, through2Of, transformOf } from './transforms.js';

const LOCAL = ['destroy', 'fail'];
const REMOTE = [...LOCAL, 'leave'];
const FAULTY = [...LOCAL, 'write', 'end', 'close'];

/** Each step takes a turn, so that a call that settles too soon misses data or an error. */
const later = (action) => void setImmediate(action);

function take(cell, chunk) {
  const error = writeError(cell, chunk);
  if (!error) cell.far.add(chunk);
  return error;
}

const writableOf = (cell, { Writable }, options) =>
  new Writable({
    write: (chunk, _encoding, done) => later(() => done(take(cell, chunk))),
    final: (done) => later(() => done(errorAt(cell, 'end'))),
    destroy: (error, done) => later(() => done(error ?? errorAt(cell, 'close'))),
    ...options,
  });

const writable = (library, options) => (cell) => ({ stream: writableOf(cell, library, options) });

/** As middleware and spies do. */
const wrapped = (wrap) => (cell) => {
  const stream = writableOf(cell, node);
  stream.write = wrap(stream.write.bind(stream));
  return { stream };
};

/** A two-way stream whose output somebody else reads. */
const drained = (make, last) => (cell) => {
  const stream = make(cell);
  stream.on('data', cell.far.add);
  return { stream, done: last && next(stream, last).then(peers.ignore) };
};

const tempFile = (cell) => join(tempFolder(cell), 'out');

/** A real file, whose system calls can be made to fail. */
async function file(cell) {
  const calls = {
    open: fs.open,
    write(fd, chunk, offset, length, position, done) {
      const error = writeError(cell, chunk);
      if (error) return later(() => done(error));
      fs.write(fd, chunk, offset, length, position, (error, written) => {
        if (!error) cell.far.add(chunk.subarray(offset, offset + written));
        done(error, written);
      });
    },
    fsync: (_fd, done) => later(() => done(errorAt(cell, 'end'))),
    close: (fd, done) => fs.close(fd, (error) => done(error ?? errorAt(cell, 'close'))),
  };
  const stream = fs.createWriteStream(tempFile(cell), { fs: calls, flush: true });
  await once(stream, 'ready');
  return { stream };
}

async function sonicBoom(cell) {
  const dest = tempFile(cell);
  const stream = new SonicBoom({ dest });
  await once(stream, 'ready');
  const fd = fs.openSync(dest);
  cell.defer(() => fs.closeSync(fd));
  stream.on('write', () => cell.far.add(fs.readFileSync(fd)));
  return { stream, done: next(stream, 'close') };
}

const socket = (allowHalfOpen) => async (cell) => {
  const pair = await peers.socketPair(cell, allowHalfOpen);
  pair.peer.on('data', cell.far.add).on('end', () => pair.peer.end());
  pair.stream.resume();
  const hangUp = () => {
    pair.peer.off('data', cell.far.add).resume();
    return pair.hangUp();
  };
  return { ...pair, hangUp };
};

function childInput(cell) {
  const child = peers.child(cell, 'cat');
  child.stdout.on('data', cell.far.add);
  const done = next(child, 'close').then(peers.ignore);
  return { stream: child.stdin, done, leave: () => child.kill() };
}

async function webSocket(cell) {
  const connection = await peers.webSocket(cell);
  // The bar shows where each message ends.
  connection.peer.on('message', (message) => cell.far.add(`${message}|`));
  connection.stream.resume();
  return connection;
}

async function sftpUpload(cell) {
  const closed = deferred();
  const sftp = await sftpSession(cell, {
    write(chunk) {
      const error = take(cell, chunk);
      if (error) throw error;
    },
    close() {
      closed.resolve();
      if (cell.fault === 'close') throw new Error('disk full');
    },
  });
  const stream = sftp.createWriteStream('out');
  await once(stream, 'ready');
  return { stream, done: closed.promise };
}

const compressing = (handle) =>
  express().use(compression({ threshold: 0, flush: constants.Z_SYNC_FLUSH }), handle);

const mock = (options) => () => {
  const stream = mocks.createResponse(options);
  return { stream, text: () => stream._getData() };
};

const web = (highWaterMark) => (cell) => {
  let controller;
  const step = async (action) => {
    await nextTurn();
    const error = action();
    if (error) throw error;
  };
  const sink = {
    start: (given) => void (controller = given),
    write: (chunk) => step(() => take(cell, chunk)),
    close: () => step(() => errorAt(cell, 'end')),
  };
  const stream = new WritableStream(sink, { highWaterMark });
  return { stream, destroy: (error) => controller.error(error) };
};

const responses = (name, open) => [
  { name, can: REMOTE, open },
  ...[{ method: 'HEAD' }, { status: 204 }].map((options) => ({
    name: `${name} (${options.method ?? options.status})`,
    can: REMOTE,
    takesNoBody: true,
    open: (cell) => open(cell, options),
  })),
];

export const DESTINATIONS = [
  { name: 'Writable', can: FAULTY, open: writable(node) },
  { name: 'Writable that is always full', can: FAULTY, open: writable(node, { highWaterMark: 1 }) },
  {
    name: 'Writable without autoDestroy',
    can: [...LOCAL, 'write', 'end'],
    open: writable(node, { autoDestroy: false }),
  },
  {
    name: 'Writable that destroys itself in its final',
    can: [...LOCAL, 'write', 'close'],
    open: writable(node, {
      final(done) {
        this.destroy();
        done();
      },
    }),
  },
  {
    name: 'Writable whose write returns nothing',
    can: FAULTY,
    open: wrapped((write) => (chunk, done) => void write(chunk, done)),
  },
  {
    name: 'Writable whose write drops its callback',
    can: FAULTY,
    open: wrapped((write) => (chunk) => write(chunk)),
  },
  {
    name: 'Transform',
    can: [...LOCAL, 'write', 'end'],
    open: drained((cell) => transformOf(cell, node), 'close'),
  },
  { name: 'file', can: FAULTY, open: file },
  {
    name: 'gzip',
    can: LOCAL,
    decode: unzip,
    open: drained(() => createGzip({ flush: constants.Z_SYNC_FLUSH }), 'close'),
  },
  { name: 'socket', can: [...REMOTE, 'hang-up'], open: socket(false) },
  { name: 'half-open socket', can: [...REMOTE, 'hang-up'], open: socket(true) },
  { name: "child's stdin", can: REMOTE, open: childInput },
  ...responses('HTTP/1 response', peers.http1Response),
  ...responses('HTTP/2 response', peers.http2Response),
  { name: 'client request', can: REMOTE, ownListener: 'finish', open: peers.clientRequest },
  {
    name: 'Express with compression',
    can: REMOTE,
    ownListener: 'drain',
    decode: unzip,
    open: (cell) => peers.http1Response(cell, { wrap: compressing }),
  },
  { name: 'node-mocks-http', can: [], open: mock() },
  { name: 'node-mocks-http with events', can: [], open: mock({ eventEmitter: EventEmitter }) },
  { name: 'ws', can: [...LOCAL, 'hang-up'], open: webSocket },
  { name: 'csv-parse', ...csv, can: [...LOCAL, 'write', 'end'], open: drained(csv.make, 'close') },
  { name: 'sonic-boom', can: ['destroy'], open: sonicBoom },
  { name: 'JSONStream', can: ['destroy'], open: drained(() => JSONStream.stringify()) },
  { name: 'minipass', can: LOCAL, open: drained(() => new Minipass()) },
  {
    name: 'streamx',
    can: FAULTY,
    open: (cell) => ({
      stream: new streamx.Writable({
        write: (chunk, done) => later(() => done(take(cell, chunk))),
        final: (done) => later(() => done(errorAt(cell, 'end'))),
        destroy: (done) => later(() => done(errorAt(cell, 'close'))),
      }),
    }),
  },
  { name: 'SFTP', can: [...LOCAL, 'write', 'close'], writeError: SFTP_FAILURE, open: sftpUpload },
  // It emits `finish` before its flush, so a failure of that comes after the call.
  { name: 'through2 2', can: [...LOCAL, 'write'], open: drained(through2Of) },
  // These do not destroy themselves after their end, so their close cannot fail.
  {
    name: 'readable-stream 2',
    can: [...LOCAL, 'write', 'end'],
    open: writable(readableStream2, { destroy: undefined }),
  },
  {
    name: 'readable-stream 2 Transform that destroys itself',
    can: [...LOCAL, 'write'],
    open: drained((cell) => selfDestroying(cell, readableStream2)),
  },
  { name: 'readable-stream 3', can: [...LOCAL, 'write', 'end'], open: writable(readableStream3) },
  { name: 'readable-stream 4', can: FAULTY, open: writable(readableStream4) },
  { name: 'WritableStream', isWeb: true, can: ['fail', 'write', 'end'], open: web(1) },
  { name: 'WritableStream with room', isWeb: true, can: ['fail', 'write', 'end'], open: web(16) },
];
