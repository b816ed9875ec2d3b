/**
 * What is read. `open(cell, origin)` gives the `stream`, which passes on what the event writes to
 * `origin`. `neighbours()` goes on as a program would once the reading is over, and tells what the
 * other parties then saw. A source that cannot `be silent` is made at once from `cell.texts`.
 */
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import node, { PassThrough, pipeline, Readable, Transform } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { constants, createDeflate, createGunzip, createGzip, createInflate } from 'node:zlib';
import { Minipass } from 'minipass';
import readableStream2 from 'readable-stream-2';
import readableStream3 from 'readable-stream-3';
import readableStream4 from 'readable-stream-4';
import streamx from 'streamx';
import * as tar from 'tar';
import tarStream from 'tar-stream';
import through2 from 'through2';
import unzipper from 'unzipper';
import yauzl2 from 'yauzl';
import yauzl3 from 'yauzl-3';
import { deferred } from '../../support/time.js';
import { tarOf, tarPackOf, tempFolder, zipOf } from '../archives.js';
import { quiet } from '../cell.js';
import { unzip } from '../far-end.js';
import { nameOf } from '../faults.js';
import { child, ignore, next, socketPair } from '../peers.js';
import { sftpSession } from '../sftp.js';
import { HTTP_SOURCES } from './http-sources.js';

const FIXED = ['wait unheard', 'be left', 'be destroyed'];
/** With no event, a reader that is waiting cannot learn of a `destroy`. */
const LIVE = [...FIXED, 'be silent', 'be cut off', 'emit close', 'emit error'];
const without = (can, ...lacks) => can.filter((each) => !lacks.includes(each));
const NEVER_CLOSES = without(LIVE, 'emit close', 'emit error');

/** Gives a function that takes up to `length` bytes of `origin`, or `null` at its end. */
function pullerOf(origin) {
  const iterator = origin[Symbol.asyncIterator]();
  let rest = Buffer.alloc(0);
  return async (length = Infinity) => {
    if (rest.length === 0) rest = (await iterator.next()).value ?? rest;
    const chunk = rest.subarray(0, length);
    rest = rest.subarray(length);
    return chunk.length > 0 ? chunk : null;
  };
}

const pushedBy = (origin, stream, { push = 'push', end = () => stream.push(null) } = {}) => {
  origin.on('data', (chunk) => stream.destroyed || stream[push](chunk)).on('end', end);
  origin.on('error', (error) => stream.destroy(error));
  return { stream };
};

const readable =
  ({ Readable }, options) =>
  (_cell, origin) =>
    pushedBy(origin, new Readable({ read() {}, ...options }));

const written = (make) => (_cell, origin) => {
  const stream = make();
  return pushedBy(origin, stream, { push: 'write', end: () => stream.end() });
};

/** As tar does, it writes what it has when it is resumed. */
function resumedMinipass(_cell, origin) {
  const stream = new Minipass();
  const flow = () => {
    for (let chunk; stream.flowing && (chunk = origin.read()) !== null;) stream.write(chunk);
  };
  origin.on('readable', flow).on('end', () => stream.end());
  origin.on('error', (error) => stream.destroy(error));
  return { stream: stream.on('resume', flow).on('drain', flow) };
}

/** A stream emits its error only as it closes, and not every one emits `close`. */
async function closeOf(stream) {
  while (!stream.closed) await sleep(1, undefined, { ref: false });
  return 'closed';
}

/** A real descriptor, whose reads wait for the event as those of a pipe would. */
async function file(cell, origin) {
  const pull = pullerOf(origin);
  const read = (_fd, buffer, offset, length, _position, done) =>
    pull(length).then((chunk) => done(null, chunk?.copy(buffer, offset) ?? 0, buffer), done);
  const calls = { open: fs.open, close: fs.close, read };
  const stream = fs.createReadStream(new URL(import.meta.url), { fs: calls });
  await once(stream, 'ready');
  // It cannot close while a read is waiting.
  return { stream, neighbours: () => origin.writableEnded && closeOf(stream) };
}

function plainFile(cell) {
  const path = join(tempFolder(cell), 'in');
  fs.writeFileSync(path, cell.texts.join(''));
  const stream = fs.createReadStream(path);
  return { stream, neighbours: () => closeOf(stream) };
}

const socket = (allowHalfOpen) => async (cell, origin) => {
  const { stream, peer, done } = await socketPair(cell, allowHalfOpen);
  origin.on('error', () => peer.resetAndDestroy()).pipe(peer);
  let reply = '';
  peer.on('data', (chunk) => (reply += chunk));
  async function neighbours() {
    if (allowHalfOpen && stream.writable) stream.end('bye');
    await done;
    return { reply };
  }
  return { stream, neighbours };
};

function childOutput(cell, origin) {
  const cat = child(cell, 'cat');
  const exited = next(cat, 'exit');
  origin.pipe(cat.stdin.on('error', ignore));
  async function neighbours() {
    // It learns that nobody reads only when it writes.
    if (origin.writable) origin.write('more');
    return (await exited) === 0 ? 'exits' : 'is stopped';
  }
  return { stream: cat.stdout, neighbours };
}

/** The last of somebody's `pipeline`, whose callback is the neighbour. */
const piped = (makeStreams) => (_cell, origin) => {
  const streams = makeStreams();
  const done = deferred();
  pipeline(origin, ...streams, (error) => done.resolve(error ? nameOf(error) : 'succeeds'));
  return { stream: streams.at(-1), neighbours: () => done.promise };
};

const FLUSHING = { flush: constants.Z_SYNC_FLUSH };

/** A NUL ends its output, while its input stays open. */
function endsItself(cell, origin) {
  const feed = new PassThrough();
  origin.on('error', (error) => feed.destroy(error)).on('end', () => feed.write('\0'));
  origin.pipe(feed, { end: false });
  function transform(chunk, _encoding, done) {
    const isLast = chunk.at(-1) === 0;
    this.push(isLast ? chunk.subarray(0, -1) : chunk);
    if (isLast) this.push(null);
    done();
  }
  return piped(() => [new Transform({ transform })])(cell, feed);
}

function inflateWithTrailer(cell, origin) {
  const feed = new PassThrough();
  const deflate = pipeline(origin, createDeflate(FLUSHING), (error) =>
    error ? feed.destroy(error) : undefined,
  );
  deflate.on('end', () => feed.write('trailing bytes')).pipe(feed, { end: false });
  return piped(() => [createInflate()])(cell, feed);
}

const web = (wrap, options) => (cell, origin) => {
  const pull = pullerOf(origin);
  let isCancelled = false;
  const stream = new ReadableStream({
    ...options,
    async pull(controller) {
      const chunk = await pull();
      if (isCancelled) return;
      if (chunk) controller.enqueue(new Uint8Array(chunk));
      else controller.close();
    },
    cancel: () => void (isCancelled = true),
  });
  return { stream: wrap(stream, cell), neighbours: () => quiet().then(() => ({ isCancelled })) };
};

const itself = (stream) => stream;

/** The original is kept, since its body would be cancelled once it is garbage. */
function clonedBody(stream, cell) {
  const original = new Response(stream);
  const clone = original.clone();
  cell.defer(() => [original, clone]);
  return clone.body;
}

async function sftpDownload(cell, origin) {
  const closed = deferred();
  const close = () => closed.resolve();
  const sftp = await sftpSession(cell, { read: pullerOf(origin), close });
  const stream = sftp.createReadStream('in');
  await once(stream, 'ready');
  return { stream, neighbours: () => closed.promise.then(() => closeOf(stream)) };
}

function tarCreate(cell) {
  const cwd = tempFolder(cell);
  const texts = ['', ...cell.texts];
  const names = texts.map((text, at) => {
    fs.writeFileSync(join(cwd, `${at}.txt`), text);
    return `${at}.txt`;
  });
  return { stream: tar.c({ cwd, gzip: true, portable: true, noMtime: true }, names) };
}

async function tarStreamEntry(cell) {
  const extract = tarStream.extract();
  const archive = await tarOf([cell.texts.join('')]);
  for (let at = 0; at < archive.length; at += 16_384)
    extract.write(archive.subarray(at, at + 16_384));
  extract.end();
  const [, stream] = await once(extract, 'entry');
  extract.on('error', ignore);
  return { stream, neighbours: () => quiet().then(() => ({ isDestroyed: extract.destroyed })) };
}

const yauzlEntry = (yauzl, compress) => async (cell) => {
  const path = join(tempFolder(cell), 'in.zip');
  fs.writeFileSync(path, await zipOf([cell.texts.join('')], { compress }));
  const zip = await promisify(yauzl.open)(path, { lazyEntries: true });
  const closed = next(zip, 'close');
  zip.readEntry();
  const [entry] = await once(zip, 'entry');
  const stream = await promisify(zip.openReadStream).call(zip, entry);
  zip.close();
  return { stream, neighbours: () => closed.then(() => 'closed') };
};

async function unzipperEntry(cell) {
  const { files } = await unzipper.Open.buffer(await zipOf([cell.texts.join('')]));
  return { stream: files[0].stream() };
}

export const SOURCES = [
  ...HTTP_SOURCES.map((source) => ({ can: LIVE, ...source })),
  { name: 'Readable', can: LIVE, open: readable(node) },
  { name: 'Readable without autoDestroy', can: LIVE, open: readable(node, { autoDestroy: false }) },
  {
    name: 'Readable without emitClose',
    can: without(LIVE, 'emit close'),
    open: readable(node, { emitClose: false }),
  },
  {
    name: 'Readable whose destroy never calls back',
    can: without(NEVER_CLOSES, 'be cut off'),
    open: readable(node, { autoDestroy: false, destroy: ignore }),
  },
  { name: 'file', can: FIXED, open: plainFile },
  { name: 'file whose reads wait', can: NEVER_CLOSES, open: file },
  { name: 'socket', can: LIVE, open: socket(false) },
  { name: 'half-open socket', can: LIVE, open: socket(true) },
  { name: "child's stdout", can: without(LIVE, 'wait unheard', 'be cut off'), open: childOutput },
  { name: 'pipeline to a PassThrough', can: LIVE, open: piped(() => [new PassThrough()]) },
  {
    name: 'pipeline to a gunzip',
    can: LIVE,
    open: piped(() => [createGzip(FLUSHING), createGunzip()]),
  },
  { name: 'pipeline to a transform that ends itself', can: LIVE, open: endsItself },
  { name: 'pipeline to an inflate with trailing bytes', can: LIVE, open: inflateWithTrailer },
  { name: 'Readable.fromWeb', can: LIVE, open: web((stream) => Readable.fromWeb(stream)) },
  {
    name: 'Readable.fromWeb of a cloned body',
    can: NEVER_CLOSES,
    open: web((stream, cell) => Readable.fromWeb(clonedBody(stream, cell))),
  },
  { name: 'minipass', can: LIVE, open: written(() => new Minipass()) },
  { name: 'minipass that writes when resumed', can: LIVE, open: resumedMinipass },
  { name: 'streamx', can: LIVE, open: (_cell, origin) => pushedBy(origin, new streamx.Readable()) },
  { name: 'readable-stream 2', can: LIVE, open: readable(readableStream2) },
  {
    name: 'readable-stream 2 PassThrough',
    can: LIVE,
    open: written(() => new readableStream2.PassThrough()),
  },
  { name: 'readable-stream 3', can: LIVE, open: readable(readableStream3) },
  { name: 'readable-stream 4', can: LIVE, open: readable(readableStream4) },
  { name: 'through2 2', can: LIVE, open: written(() => through2.obj()) },
  { name: 'SFTP', can: LIVE, open: sftpDownload },
  // If it is destroyed, it leaves the files that it was reading open.
  { name: 'tar', can: ['wait unheard'], decode: unzip, open: tarCreate },
  { name: 'tar-stream pack', can: FIXED, open: (cell) => ({ stream: tarPackOf(cell.texts) }) },
  { name: 'tar-stream entry', can: FIXED, open: tarStreamEntry },
  { name: 'unzipper entry', can: FIXED, open: unzipperEntry },
  { name: 'yauzl 2 stored entry', can: FIXED, open: yauzlEntry(yauzl2, false) },
  // Its `destroy` reaches only the stream behind it, and leaves no trace on this one.
  {
    name: 'yauzl 2 deflated entry',
    can: without(FIXED, 'be destroyed'),
    open: yauzlEntry(yauzl2, true),
  },
  { name: 'yauzl 3 stored entry', can: FIXED, open: yauzlEntry(yauzl3, false) },
  { name: 'yauzl 3 deflated entry', can: FIXED, open: yauzlEntry(yauzl3, true) },
  ...Object.entries({
    ReadableStream: web(itself),
    'ReadableStream of bytes': web(itself, { type: 'bytes' }),
    'ReadableStream of a cloned body': web(clonedBody),
  }).map(([name, open]) => ({ name, can: without(LIVE, 'be destroyed'), open })),
];
