import { refuse } from '../protocol/checks.js';

const BYTE_ORDER_MARKS: [encoding: string, ...bytes: number[]][] = [
  ['utf-8', 0xef, 0xbb, 0xbf],
  ['utf-16le', 0xff, 0xfe],
  ['utf-16be', 0xfe, 0xff],
];

/** How UTF-16 with no mark, and UTF-32, begin when read as something narrower. Both would decode with no error. */
const WIDER_ENCODING = /^[^]?\0[^]\0/;

type Decoder = InstanceType<typeof TextDecoder>;

const strictDecoder = (encoding: string): Decoder =>
  new TextDecoder(encoding, { fatal: true, ignoreBOM: true });

/**
 * Gives a function from pieces to text, to be called once more with `isLast` at the end.
 * A byte order mark overrules `encoding`, and is left in the text.
 * @param onFailure Told when a piece does not decode. Its text then ends at or before the bad byte.
 */
export function chunkDecoder(
  encoding: unknown,
  onFailure: (encoding: string) => void,
): (chunk: unknown, isLast?: boolean) => string {
  let decoder: Decoder;
  if (encoding !== undefined && typeof encoding !== 'string')
    refuse('lines: encoding', 'a string', encoding);
  try {
    decoder = strictDecoder(encoding ?? 'utf-8');
  } catch {
    refuse('lines: encoding', 'a label that TextDecoder knows', encoding, RangeError);
  }
  /** The first bytes, for as long as they could still become a mark. */
  let undecided: number[] | undefined = [];
  let opening = '';

  /** The next piece is known to start with a new UTF-8 character. */
  let isAtCharacter = true;
  let hasFailed = false;

  function decode(bytes: Uint8Array, stream: boolean): string {
    if (hasFailed) return '';
    try {
      const text = decoder.decode(bytes, { stream });
      if (bytes.length > 0) isAtCharacter = bytes.at(-1)! < 0x80;
      if (encoding !== undefined || opening.length >= 5) return text;
      opening = (opening + text).slice(0, 5);
      if (!WIDER_ENCODING.test(opening.replace('\uFEFF', ''))) return text;
      isAtCharacter = false;
    } catch {
      // Reported below, once the text before the bad byte has been read.
    }
    hasFailed = true;
    onFailure(decoder.encoding);
    const canSalvage = isAtCharacter && decoder.encoding === 'utf-8';
    return canSalvage
      ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes).split('\uFFFD', 1)[0]
      : '';
  }

  return (chunk, isLast) => {
    if (typeof chunk === 'string') return chunk;
    const bytes = chunk as Uint8Array;
    if (!undecided) return decode(bytes, !isLast);
    const start = [...undecided, ...bytes.subarray(0, 3)];
    const mark = BYTE_ORDER_MARKS.find(([, ...marked]) =>
      marked.every((byte, at) => (start[at] ?? byte) === byte),
    );
    if (mark && start.length >= mark.length - 1) decoder = strictDecoder(mark[0]);
    else if (mark && !isLast) return ((undecided = start), '');
    const earlier = Uint8Array.from(undecided);
    undecided = undefined;
    return decode(earlier, true) + decode(bytes, !isLast);
  };
}
