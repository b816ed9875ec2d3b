import { checkBoolean, itemAt, refuse } from '../protocol/checks.js';
import { isTagged } from '../protocol/guards.js';
import { checkGlobal } from './globals.js';

const BYTE_ORDER_MARKS = [
  { encoding: 'utf-8', bytes: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-16le', bytes: [0xff, 0xfe] },
  { encoding: 'utf-16be', bytes: [0xfe, 0xff] },
];

/** How UTF-16 with no mark, and UTF-32, begin when read as something narrower. Both would decode with no error. */
const WIDER_ENCODING = /^[^]?\0[^]\0/;

const STREAMING = { stream: true };

type Decoder = InstanceType<typeof TextDecoder>;

function decoderFor(encoding: string, fatal = true): Decoder {
  checkGlobal('lines', 'TextDecoder');
  return new TextDecoder(encoding, { fatal, ignoreBOM: true });
}

/** Decodes one stream of bytes. */
interface StreamDecoder {
  readonly hasFailed: boolean;
  readonly encoding: string;
  decode(bytes: Uint8Array): string;
  end(): string;
}

/** Puts U+FFFD in the place of bad bytes. */
function lossyDecoder(label: string): StreamDecoder {
  const decoder = decoderFor(label, false);
  return {
    hasFailed: false,
    encoding: decoder.encoding,
    decode: (bytes) => decoder.decode(bytes, STREAMING),
    end: () => decoder.decode(),
  };
}

/**
 * Decodes a stream of bytes up to its first bad one. A `TextDecoder` that throws loses the text of
 * that call, so a standby decoder reads those bytes again, one at a time. It has to start where a
 * character does. So the first bytes of a chunk are taken singly, up to the end of a character.
 */
class PrefixDecoder implements StreamDecoder {
  hasFailed = false;
  readonly encoding: string;
  readonly #decoder: Decoder;
  readonly #standby: Decoder;
  readonly #whole: Decoder;
  #isBetweenCharacters = true;
  #wasAscii = true;

  constructor(label: string) {
    this.#decoder = decoderFor(label);
    this.#standby = decoderFor(label);
    this.#whole = decoderFor(label);
    this.encoding = this.#decoder.encoding;
  }

  decode(bytes: Uint8Array): string {
    let text = '';
    let position = 0;
    while (!this.#isBetweenCharacters && position < bytes.length) {
      text = this.#decodeRun(bytes.subarray(position, position + 1));
      this.#isBetweenCharacters = text !== '';
      position++;
    }
    if (position === bytes.length) return text;
    // In UTF-8, a byte of ASCII ends a character.
    this.#isBetweenCharacters = this.encoding === 'utf-8' && bytes[bytes.length - 1] < 0x80;
    return text + this.#decodeRun(bytes.subarray(position), this.#isBetweenCharacters);
  }

  /** Fails if the last character was cut off. */
  end(): string {
    try {
      return this.hasFailed ? '' : this.#decoder.decode();
    } catch {
      this.hasFailed = true;
      return '';
    }
  }

  #decodeRun(bytes: Uint8Array, isWhole = false): string {
    if (this.hasFailed) return '';
    try {
      // Node 20 and 22 are quicker at ASCII, but slower at other text, with a decoder that has never streamed.
      const text =
        isWhole && this.#wasAscii
          ? this.#whole.decode(bytes)
          : this.#decoder.decode(bytes, STREAMING);
      if (isWhole) this.#wasAscii = text.length === bytes.length;
      // The one encoding that has state between characters, which the standby has to follow.
      if (this.encoding === 'iso-2022-jp') this.#standby.decode(bytes, STREAMING);
      return text;
    } catch {
      this.hasFailed = true;
      // A single byte may be the middle of a character, and has nothing before it to save.
      return bytes.length > 1 ? this.#textBeforeBadByte(bytes) : '';
    }
  }

  #textBeforeBadByte(bytes: Uint8Array): string {
    let text = '';
    try {
      for (let position = 0; position < bytes.length; position++) {
        text += this.#standby.decode(bytes.subarray(position, position + 1), STREAMING);
      }
    } catch {
      // This is the bad byte.
    }
    return text;
  }
}

/** The bytes of a view or a buffer, from any realm. */
export function bytesOf(chunk: unknown, index: number): Uint8Array {
  const view = ArrayBuffer.isView(chunk) ? chunk : viewOfBuffer(chunk, index);
  const buffer: ArrayBufferLike & { resizable?: boolean } = view.buffer;
  const bytes = new Uint8Array(buffer, view.byteOffset, view.byteLength);
  // A browser's TextDecoder refuses these two kinds of buffer.
  return isTagged(buffer, 'SharedArrayBuffer') || buffer.resizable ? bytes.slice() : bytes;
}

/** `DataView` takes only real buffers, and unlike `instanceof` knows those of other realms. */
function viewOfBuffer(chunk: unknown, index: number): DataView {
  try {
    return new DataView(chunk as ArrayBuffer);
  } catch {
    return refuse(itemAt('lines: each chunk', index), 'a string or bytes', chunk);
  }
}

function checkEncoding(encoding: unknown): string | undefined {
  if (encoding === undefined) return encoding;
  if (typeof encoding !== 'string') refuse('lines: encoding', 'a string', encoding);
  try {
    // Hermes and Jest's jsdom have none, and can still read strings.
    if (typeof TextDecoder === 'function') decoderFor(encoding);
  } catch {
    refuse('lines: encoding', 'a label that TextDecoder knows', encoding, RangeError);
  }
  return encoding;
}

const NAME_IT = 'name its encoding with the encoding option';

function badByteComplaint(encoding: string, mayBeOther: boolean): string {
  const otherwise = mayBeOther ? `, or else ${NAME_IT}` : '';
  return `is not ${encoding}; to read past stray bytes, give the option fatal: false${otherwise}`;
}

/** Turns chunks of bytes into text. A byte order mark overrules the encoding, and is left in the text. */
export class ChunkDecoder {
  /** What the bytes turned out not to be, and what to do about it. The last text then ends before the bad byte. */
  complaint?: string;
  readonly #encoding?: string;
  readonly #isFatal: boolean;
  #decoder?: StreamDecoder;
  /** By the option or by a byte order mark. */
  #isNamed = false;
  /** The first bytes, for as long as they could still become a mark. */
  #undecided: number[] = [];
  /** The first characters, which show a wider encoding. */
  #opening = '';

  constructor(encoding: unknown, fatal: unknown) {
    this.#encoding = checkEncoding(encoding);
    this.#isFatal = checkBoolean('lines: fatal', fatal);
  }

  decode(bytes: Uint8Array): string {
    if (this.#decoder) return this.#check(this.#decoder, this.#decoder.decode(bytes));
    const start = this.#undecided.concat(Array.from(bytes.subarray(0, 3)));
    const mark = BYTE_ORDER_MARKS.find((candidate) =>
      candidate.bytes.every((byte, at) => (start[at] ?? byte) === byte),
    );
    if (mark && start.length < mark.bytes.length) {
      this.#undecided = start;
      return '';
    }
    return this.#begin(mark?.encoding) + this.decode(bytes);
  }

  /** Gives whatever text was held back. */
  end(): string {
    const held = !this.#decoder && this.#undecided.length > 0 ? this.#begin() : '';
    return this.#decoder ? held + this.#check(this.#decoder, this.#decoder.end()) : held;
  }

  /** Settles the encoding, and gives the text of the bytes that waited for that. */
  #begin(markedEncoding?: string): string {
    const named = markedEncoding ?? this.#encoding;
    const label = named ?? 'utf-8';
    this.#isNamed = named !== undefined;
    this.#decoder = this.#isFatal ? new PrefixDecoder(label) : lossyDecoder(label);
    return this.decode(new Uint8Array(this.#undecided));
  }

  #check({ hasFailed, encoding }: StreamDecoder, text: string): string {
    if (hasFailed) this.complaint = badByteComplaint(encoding, !this.#isNamed);
    if (!this.#isFatal || this.#encoding !== undefined || this.#opening.length >= 5) return text;
    this.#opening = (this.#opening + text).slice(0, 5);
    if (!WIDER_ENCODING.test(this.#opening.replace('\uFEFF', ''))) return text;
    this.complaint = `is not ${encoding}; ${NAME_IT}, since fatal: false would keep its NULs`;
    return '';
  }
}
