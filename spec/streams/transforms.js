/**
 * What `through` goes through, in the form of destinations.js. `encode` turns an item into what
 * the stream takes, and is how a real parser is made to fail, with `writeError`.
 */
import node from 'node:stream';
import { constants, createGunzip, createGzip, gzipSync } from 'node:zlib';
import { parse } from 'csv-parse';
import JSONStream from 'JSONStream';
import { Minipass } from 'minipass';
import readableStream2 from 'readable-stream-2';
import readableStream3 from 'readable-stream-3';
import readableStream4 from 'readable-stream-4';
import streamx from 'streamx';
import through2 from 'through2';
import { unzip } from './far-end.js';
import { errorAt, planted, strikes, writeError } from './faults.js';
import * as peers from './peers.js';

const LOCAL = ['destroy', 'fail'];
const FAULTY = [...LOCAL, 'write', 'end', 'output'];

/** Copies its input, a turn later, and drops whatever comes after it has ended its output. */
function copier(cell) {
  let isOver = false;
  return (stream, chunk, done) =>
    void setImmediate(() => {
      const error = writeError(cell, chunk);
      if (!error && !isOver) {
        isOver = strikes(cell, 'output', chunk);
        stream.push(isOver ? null : chunk);
      }
      done(error);
    });
}

export function transformOf(cell, { Transform }, options) {
  const copy = copier(cell);
  const stream = new Transform({
    transform: (chunk, _encoding, done) => copy(stream, chunk, done),
    flush: (done) => void setImmediate(done, errorAt(cell, 'end')),
    destroy: (error, done) => void setImmediate(done, error ?? errorAt(cell, 'close')),
    ...options,
  });
  return stream;
}

/** It fails by `destroy(error)`, and not through the callback. */
export const selfDestroying = (cell, { Transform }) =>
  new Transform({
    transform(chunk, _encoding, done) {
      const error = writeError(cell, chunk);
      if (error) this.destroy(error);
      else done(null, chunk);
    },
  });

export function through2Of(cell) {
  const copy = copier(cell);
  const stream = through2(
    (chunk, _encoding, done) => copy(stream, chunk, done),
    (done) => void setImmediate(done, errorAt(cell, 'end')),
  );
  return stream;
}

function streamxTransform(cell) {
  const copy = copier(cell);
  const stream = new streamx.Transform({
    transform: (chunk, done) => copy(stream, chunk, done),
    flush: (done) => void setImmediate(done, errorAt(cell, 'end')),
  });
  return stream;
}

export const csv = {
  writeError: 'INVALID_OPENING_QUOTE',
  ownListener: 'end',
  make: (cell) => parse({ skip_empty_lines: true, to: cell.fault === 'output' ? 1 : -1 }),
  encode(item, cell) {
    if (strikes(cell, 'write', item)) return 'a"quote"here\n\n\n\n';
    if (cell.fault === 'end' && item.includes('three')) return `${item}"unclosed`;
    // The parser holds a row back until it has seen a few bytes more.
    return `${item}\n\n\n\n`;
  },
};

function zipped(item, cell) {
  const member = gzipSync(item);
  const METHOD = 2;
  if (strikes(cell, 'write', item)) member[METHOD] = 0;
  return cell.fault === 'end' && item.includes('three') ? member.subarray(0, -4) : member;
}

const echo = (connect) => async (cell) => {
  const pair = await connect(cell);
  pair.peer.pipe(pair.peer);
  const hangUp = () => {
    pair.peer.unpipe().resume();
    return pair.hangUp();
  };
  return { stream: pair.stream, leave: pair.leave, hangUp };
};

async function webSocketEcho(cell) {
  const { stream, peer } = await peers.webSocket(cell);
  peer.on('message', (message) => peer.send(message));
  return { stream };
}

function childPair(cell) {
  const script = cell.fault === 'hang-up' ? 'head -n 1; exec cat >/dev/null' : 'exec cat';
  const { stdin, stdout } = peers.child(cell, 'sh', '-c', script);
  const ended = peers.next(stdout, 'end');
  return { stream: { readable: stdout, writable: stdin }, hangUp: () => ended };
}

function web(cell) {
  let controller;
  const stream = new TransformStream({
    start: (given) => void (controller = given),
    transform(chunk) {
      if (strikes(cell, 'write', chunk)) throw planted('disk full');
      if (strikes(cell, 'output', chunk)) controller.terminate();
      else controller.enqueue(chunk);
    },
    flush() {
      if (cell.fault === 'end') throw planted('disk full');
    },
  });
  return { stream, destroy: (error) => controller.error(error) };
}

/** Its error reads like the one that `terminate()` gives, and reaches only the writable side. */
function webPair(cell) {
  let output;
  const readable = new ReadableStream({ start: (given) => void (output = given) });
  const writable = new WritableStream({
    write(chunk) {
      if (strikes(cell, 'write', chunk)) throw planted('stream terminated by peer', TypeError);
      output.enqueue(chunk);
    },
    close: () => output.close(),
    abort: (reason) => output.error(reason),
  });
  return { stream: { readable, writable } };
}

const just = (make) => (cell) => ({ stream: make(cell) });
const transform = (library, options) => just((cell) => transformOf(cell, library, options));

export const TRANSFORMS = [
  { name: 'Transform', can: [...FAULTY, 'close'], open: transform(node) },
  {
    name: 'Transform without autoDestroy',
    can: FAULTY,
    open: transform(node, { autoDestroy: false }),
  },
  { name: 'Transform of objects', can: FAULTY, open: transform(node, { objectMode: true }) },
  {
    name: 'gzip',
    can: LOCAL,
    decode: unzip,
    open: just(() => createGzip({ flush: constants.Z_SYNC_FLUSH })),
  },
  {
    name: 'gunzip',
    can: [...LOCAL, 'write', 'end'],
    encode: zipped,
    writeError: 'Z_DATA_ERROR',
    open: just(() => createGunzip()),
  },
  {
    name: 'socket',
    can: [...LOCAL, 'leave', 'hang-up'],
    open: echo((cell) => peers.socketPair(cell, false)),
  },
  {
    name: 'half-open socket',
    can: [...LOCAL, 'leave', 'hang-up'],
    open: echo((cell) => peers.socketPair(cell, true)),
  },
  { name: "child's stdin and stdout", can: [...LOCAL, 'hang-up'], open: childPair },
  { name: 'ws', can: LOCAL, open: webSocketEcho },
  { name: 'csv-parse', ...csv, can: FAULTY, open: just(csv.make) },
  { name: 'JSONStream', can: ['destroy'], open: just(() => JSONStream.stringify()) },
  { name: 'minipass', can: LOCAL, open: just(() => new Minipass()) },
  { name: 'streamx', can: FAULTY, open: just(streamxTransform) },
  { name: 'through2 2', can: FAULTY, open: just(through2Of) },
  {
    name: 'readable-stream 2',
    can: FAULTY,
    open: transform(readableStream2, { destroy: undefined }),
  },
  {
    name: 'readable-stream 2 Transform that destroys itself',
    can: [...LOCAL, 'write'],
    open: just((cell) => selfDestroying(cell, readableStream2)),
  },
  { name: 'readable-stream 3', can: FAULTY, open: transform(readableStream3) },
  { name: 'readable-stream 4', can: [...FAULTY, 'close'], open: transform(readableStream4) },
  { name: 'TransformStream', isWeb: true, can: ['fail', 'write', 'end', 'output'], open: web },
  {
    name: 'TextDecoderStream',
    isWeb: true,
    can: [],
    encode: (item) => Buffer.from(item),
    open: just(() => new TextDecoderStream()),
  },
  {
    name: 'pair of web streams',
    isWeb: true,
    can: ['write'],
    writeError: 'stream terminated by peer',
    open: webPair,
  },
];
