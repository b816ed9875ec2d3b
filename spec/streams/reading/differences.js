/**
 * Where ours and `for await` may disagree. In a cell that matches `kinds` and `events`, ours must give
 * the event's own `outcome`, and theirs the same or one of `theirs`, which covers every supported
 * version of Node. `ours` has what ours must show in place of what theirs shows. The bytes must
 * agree too, unless `textDiffers`.
 */
const HANGS = 'hangs';
const RESOLVES = 'resolves';
const PREMATURE = 'rejects: ERR_STREAM_PREMATURE_CLOSE';
const WHOLE = /read (whole|late|slowly)|more than|empty|opened late/;

export const READ_DIFFERENCES = [
  {
    why: 'A half-open socket stays open for the reply. Theirs destroys it at the end of its input.',
    kinds: /half-open/,
    events: WHOLE,
    ours: { isDestroyed: false, errors: '', neighbours: { reply: 'bye' } },
  },
  {
    why: 'A stream whose output has ended has not been aborted.',
    kinds: /half-open/,
    events: /all of it has come/,
    ours: { errors: '' },
  },
  {
    why: 'Node drops the output of a child that exits before it is read. Ours keeps it.',
    kinds: /child/,
    events: /read late/,
    textDiffers: true,
  },
  {
    why: "A server's request always keeps its connection for the response. A bare `destroy` does not.",
    kinds: /HTTP\/1 server/,
    events: /left before|(left|aborts) during/,
    ours: { neighbours: 413 },
  },
  {
    why: 'Theirs lets the response fail with a reset, which the reader itself has caused.',
    kinds: /HTTP\/1 client/,
    events: /left (between|after)|callback|aborts between/,
    ours: { errors: '' },
  },
  {
    why: 'Theirs takes the close of the stream for that of its output, which is still buffered.',
    kinds: /HTTP\/2 client/,
    events: WHOLE,
    theirs: [PREMATURE],
    textDiffers: true,
  },
  {
    why: 'Theirs reports `aborted` and misses the error that follows.',
    kinds: /open upload/,
    events: /far side/,
    theirs: [PREMATURE],
    ours: { outcome: 'rejects: ERR_HTTP2_STREAM_ERROR' },
  },
  {
    why: 'A stream that has failed is destroyed, also without `autoDestroy`.',
    kinds: /HTTP\/2 server/,
    events: /far side/,
    ours: { isDestroyed: true },
  },
  {
    why: 'A destroyed stream is a premature close. Theirs reports a clean end, or an error of its own.',
    kinds: /open upload|minipass|streamx|tar-stream|readable-stream [23]|never calls back/,
    events: /is destroyed (?!with)/,
    theirs: [HANGS, RESOLVES, 'rejects: Error', 'rejects: STREAM_DESTROYED'],
  },
  {
    why: 'The buffer of a destroyed stream is not read. `pipeline` has taken it by then.',
    kinds: /readable-stream 2/,
    events: /is destroyed before/,
    ours: { text: '' },
    textDiffers: true,
  },
  {
    why: 'Theirs misses an error that comes before its loop.',
    kinds: /streamx|tar-stream|readable-stream 3/,
    events: /error before/,
    theirs: [RESOLVES, 'rejects: STREAM_DESTROYED'],
  },
  {
    why: 'It closes before it emits its error, so theirs misses that.',
    kinds: /readable-stream 2 PassThrough/,
    events: /far side|with an error/,
    theirs: [RESOLVES],
  },
  {
    why: 'One that is left gets no error, as with version 3. `pipeline` passes on that of its last stream.',
    kinds: /readable-stream 2|through2/,
    events: /left|callback|aborts/,
    ours: { errors: '' },
  },
  {
    why: '`pipeline` has read it to its end by then, and ours has not.',
    kinds: /readable-stream 2/,
    events: /all of it has come/,
    ours: { isDestroyed: true },
  },
  {
    why: 'Its `destroy` emits an error of its own, which theirs may miss.',
    kinds: /yauzl 2 stored/,
    events: /is destroyed (?!with)/,
    ours: { outcome: 'rejects: Error' },
  },
  {
    why: 'A minipass that is left is destroyed, as any stream is. Its own iterator only pauses it.',
    kinds: /minipass/,
    events: /left|callback|aborts/,
    ours: { isDestroyed: true },
  },
  {
    why: 'Ours waits 250 ms for a close that may never come, and theirs for ever.',
    kinds: /emitClose|never calls back|reads wait|cloned body|yauzl 2 stored/,
    events: /left|callback|aborts|is destroyed/,
    theirs: [HANGS],
  },
  {
    why: 'It calls itself destroyed once it has read all, and theirs then leaves its buffer unread.',
    kinds: /yauzl 2 stored/,
    events: WHOLE,
    theirs: [HANGS],
    textDiffers: true,
  },
];
