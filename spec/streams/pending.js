/** The cells that ours is known to fail, by `kind: event`. */
const PENDING = [
  /^HTTP\/[12] client's response.*: (it is left (between|after)|the callback|the signal aborts between)/,
  /open upload: it is opened late/,
  /^pipeline to (a transform that ends itself|an inflate).*: it (is (read|empty|opened)|has)/,
  /^(minipass that writes when resumed|tar): /,
  /^(Readable without emitClose|file whose reads wait): it is destroyed/,
  /never calls back|fromWeb of a cloned body|yauzl 2 stored/,
  /^(SFTP|Writable that destroys itself in its final): (all goes|the items|the source is empty)/,
  /^through (tar-stream|unzipper)/,
  /^(readable-stream 2|through2 2)/,
];

export const isPending = (kind, event) =>
  PENDING.some((pattern) => pattern.test(`${kind.name}: ${event.name}`));
