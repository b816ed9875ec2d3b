/**
 * Where ours and Node's may disagree. In a cell that matches `kinds` and `events`, ours must give
 * `ours`, or else the event's own `outcome`. Theirs must give the same, or one of `theirs`, which
 * covers every supported version of Node. The bytes must still agree, and so must whether an HTTP peer
 * got a whole message, unless `peerDiffers`.
 */
const HANGS = 'hangs';
const RESOLVES = 'resolves';
const PREMATURE = 'rejects: ERR_STREAM_PREMATURE_CLOSE';
const ABORTED = 'rejects: ABORT_ERR';
const AFTER_END = 'rejects: ERR_STREAM_WRITE_AFTER_END';

const COMMON = [
  {
    why: "An abort rejects with the signal's reason. Theirs wraps it, or reports the close that it caused.",
    events: /signal/,
    theirs: [ABORTED, PREMATURE],
  },
  {
    why: 'A stream that is over beforehand gives its error, or a premature close. Theirs hangs or hides the error.',
    events: /^it (was|had failed)/,
    theirs: [HANGS, PREMATURE, ABORTED, 'rejects: ERR_STREAM_UNABLE_TO_PIPE'],
  },
  {
    why: 'A stream that has ended already is a TypeError. Theirs depends on the kind and the version.',
    events: /had ended/,
    theirs: [
      HANGS,
      RESOLVES,
      PREMATURE,
      AFTER_END,
      'rejects: ERR_STREAM_UNABLE_TO_PIPE',
      'rejects: ERR_INVALID_STATE',
      'rejects: Z_BUF_ERROR',
      'rejects: Error',
    ],
  },
  {
    why: 'Its `destroy` also ends it, or it has one flag for both.',
    kinds: /JSONStream|readable-stream 2/,
    events: /was destroyed/,
    ours: 'rejects: TypeError',
  },
  {
    why: 'It has failed by its `destroy`, which also ends it.',
    kinds: /Transform that destroys itself/,
    events: /had failed/,
    ours: 'rejects: TypeError',
  },
  {
    why: 'These have no `errored` that gives an earlier error.',
    kinds: /^(readable-stream [23]|through2|client request|HTTP\/2)/,
    events: /was destroyed with|had failed/,
    ours: PREMATURE,
  },
  {
    why: 'A destroyed stream is a premature close. Theirs writes to it and reports that, or misses a minipass.',
    kinds: /minipass|readable-stream [23]|sonic-boom/,
    events: /is destroyed( between|$)/,
    theirs: [HANGS, 'rejects: ERR_STREAM_DESTROYED', 'rejects: Error'],
  },
];

export const WRITE_DIFFERENCES = [
  ...COMMON,
  {
    why: 'Ours sees the destroy at its next write. Theirs waits for the error that follows.',
    kinds: /client request/,
    events: /destroyed between/,
    theirs: ['rejects: ECONNRESET'],
  },
  {
    why: 'Once it has ended it is destroyed, and nothing public tells the two apart.',
    kinds: /sonic-boom/,
    events: /had ended/,
    ours: PREMATURE,
  },
  {
    why: 'It closes before it emits its error, or never emits that, so theirs misses it.',
    kinds: /SFTP|readable-stream 2/,
    events: /write fails|is destroyed with an error/,
    theirs: [PREMATURE],
  },
  {
    why: 'Theirs does not wait for the close of a streamx.',
    kinds: /streamx/,
    events: /close fails/,
    theirs: [RESOLVES],
  },
  {
    why: 'An HTTP/1 response keeps its error but does not emit it, so theirs misses it.',
    kinds: /HTTP\/1|Express/,
    events: /is destroyed with an error/,
    theirs: [PREMATURE],
  },
  {
    why: 'An HTTP/2 response does not pass on the error of its stream.',
    kinds: /HTTP\/2/,
    events: /is destroyed with an error/,
    ours: PREMATURE,
  },
  {
    why: 'Theirs takes the finish of an HTTP/2 response whose client has left for success.',
    kinds: /HTTP\/2/,
    events: /leaves, with end: false/,
    theirs: [RESOLVES],
  },
  {
    why: 'With no body, HTTP/2 is as HTTP/1. Theirs ends the response at the first write, and loses track of it.',
    kinds: /HTTP\/2 response \(/,
    events: /^(?!it had ended)/,
    theirs: [HANGS, RESOLVES, PREMATURE],
    peerDiffers: true,
  },
  {
    why: 'Theirs waits for a finish or a close that the mock never emits.',
    kinds: /node-mocks-http/,
    theirs: [HANGS],
  },
];

export const THROUGH_DIFFERENCES = [
  ...COMMON,
  {
    why: 'A transform that ends its output ends the chain. Theirs goes on waiting for the source, or writing.',
    events: /output ends/,
    theirs: [HANGS, AFTER_END],
  },
  {
    why: 'Theirs does not wait for the close of a stream in the middle.',
    events: /close fails/,
    theirs: [RESOLVES],
  },
  {
    why: 'pipeThrough drops an error that only the writable side has.',
    kinds: /pair of web streams/,
    events: /write/,
    theirs: [HANGS],
  },
];

export const SERVER_DIFFERENCES = COMMON;
