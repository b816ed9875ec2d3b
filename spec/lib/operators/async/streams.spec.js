import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';
import { through } from 'hiterator/fn';
import {
  boom,
  BOOM,
  drain,
  END,
  naturals,
  silent,
  trackedAsync,
} from '../../../support/sources.js';
import { errorOf, outcomeOf, ticks } from '../../../support/time.js';

const utf8 = (text) => new TextEncoder().encode(text);

const utf16 = (text, isBigEndian) =>
  Uint8Array.from(
    text
      .split('')
      .flatMap((unit) =>
        [unit.charCodeAt(0) & 255, unit.charCodeAt(0) >> 8][isBigEndian ? 'reverse' : 'slice'](),
      ),
  );

const FORMS = {
  'UTF-8': utf8,
  'UTF-8 with a BOM': (text) => utf8(`\uFEFF${text}`),
  'UTF-16LE with a BOM': (text) => utf16(`\uFEFF${text}`),
  'UTF-16BE with a BOM': (text) => utf16(`\uFEFF${text}`, true),
  'strings with a BOM': (text) => `\uFEFF${text}`,
};

const linesOf = (chunks, options) => aiter(trackedAsync(chunks)).lines(options).toArray();

const cut = (whole, places) =>
  [0, ...places.toSorted((a, b) => a - b)].map((from, at, all) => whole.slice(from, all[at + 1]));

describe('toReadableStream', () => {
  it('pulls only when read, and closes the source on cancel, also during a read', async () => {
    const source = silent([1]);
    const reader = aiter(source).toReadableStream().getReader();
    await ticks();
    expect([source.pulls, (await reader.read()).value, await ticks(), source.pulls]).to.deep.equal([
      0,
      1,
      undefined,
      1,
    ]);
    const pending = reader.read();
    await ticks();
    await reader.cancel();
    expect([await pending, source.closes]).to.deep.equal([END, 1]);
  });
});

describe('lines', () => {
  const someLines = fc.array(
    fc.string({ unit: fc.constantFrom('a', 'é', '€', '😀', ' ', '\u2028'), maxLength: 3 }),
    { maxLength: 5 },
  );
  for (const [name, encode] of Object.entries(FORMS)) {
    it(`reads ${name}, with any line end, cut anywhere`, () =>
      fc.assert(
        fc.asyncProperty(
          someLines,
          fc.constantFrom('\n', '\r\n', '\r'),
          fc.boolean(),
          fc.array(fc.nat(20)),
          async (lines, end, isEnded, places) => {
            const text =
              lines.join(end) + (lines.length > 0 && (isEnded || lines.at(-1) === '') ? end : '');
            expect(await linesOf(cut(encode(text), places))).to.deep.equal(lines);
          },
        ),
        { numRuns: 150 },
      ));
  }

  it('takes any view of bytes, an ArrayBuffer, and a chunk of any size', async () => {
    const bytes = utf8('xa\nb\nx');
    expect(
      await linesOf([new DataView(bytes.buffer, 1, 2), bytes.slice(3, 5).buffer]),
    ).to.deep.equal(['a', 'b']);
    expect(await linesOf([utf8('€€\r\n'.repeat(9000))])).to.deep.equal(Array(9000).fill('€€'));
    expect(await errorOf(linesOf([1]))).to.have.property(
      'message',
      'lines: each chunk must be a string or bytes, got 1 (at index 0)',
    );
  });

  it('takes a resizable buffer, and a shared one where there are any', async () => {
    for (const Kind of [ArrayBuffer, globalThis.SharedArrayBuffer].filter(Boolean)) {
      const buffer = new Kind(3, { maxByteLength: 8 });
      new Uint8Array(buffer).set(utf8('a\nb'));
      expect(await linesOf([buffer, new Uint8Array(buffer)])).to.deep.equal(['a', 'ba', 'b']);
    }
  });

  describe('with no TextDecoder', () => {
    const descriptor = Object.getOwnPropertyDescriptor(globalThis, 'TextDecoder');
    beforeEach(() => {
      delete globalThis.TextDecoder;
    });
    afterEach(() => {
      Object.defineProperty(globalThis, 'TextDecoder', descriptor);
    });

    for (const options of [undefined, { encoding: 'utf-8' }]) {
      it(`reads strings, and names the global for bytes, with ${options ? 'an' : 'no'} encoding`, async () => {
        expect(await linesOf(['a\nb'], options)).to.deep.equal(['a', 'b']);
        expect(await errorOf(linesOf([Uint8Array.of(0x61)], options)))
          .to.be.instanceOf(TypeError)
          .with.property('message', 'lines: this host has no global TextDecoder');
      });
    }
  });

  it('keeps a BOM that is not at the start', async () => {
    expect(await linesOf([utf8('\uFEFF'), utf8('\uFEFFa')])).to.deep.equal(['\uFEFFa']);
  });

  it('gives a line as soon as it has ended', async () => {
    for (const chunk of [utf8('\n'), '\r'])
      expect(
        await aiter(silent([chunk]))
          .lines()
          .first(),
      ).to.equal('');
  });

  it('reads a legacy code page, or UTF-16 with no BOM, through encoding, which a BOM overrules', async () => {
    expect(
      await linesOf([Uint8Array.of(0x63, 0xe9, 0x80, 0x0a)], { encoding: 'windows-1252' }),
    ).to.deep.equal(['cé€']);
    expect(await linesOf([Uint8Array.of(0xff)], { encoding: 'latin1' })).to.deep.equal(['ÿ']);
    expect(await linesOf([utf16('ab\nc')], { encoding: 'utf-16le' })).to.deep.equal(['ab', 'c']);
    expect(await linesOf([utf8('\uFEFFé')], { encoding: 'windows-1252' })).to.deep.equal(['é']);
    expect(await linesOf([utf8('a\0b\0')], { encoding: 'utf-8' })).to.deep.equal(['a\0b\0']);
  });

  const undecodable = {
    'a legacy code page': Uint8Array.of(0x63, 0xe9, 0x0a),
    'a character cut off at the end': utf8('€').slice(0, 2),
    'part of a BOM': Uint8Array.of(0xef, 0xbb),
    'UTF-16LE with no BOM': utf16('abc'),
    'UTF-16BE with no BOM': utf16('abc', true),
    'UTF-32': Uint8Array.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0),
  };
  for (const [name, bytes] of Object.entries(undecodable)) {
    it(`refuses ${name}, and names the option`, async () => {
      expect(await errorOf(linesOf([bytes])))
        .to.be.instanceOf(TypeError)
        .with.property('message')
        .that.includes('encoding option')
        .and.includes('fatal: false');
    });

    it(`reads ${name} with fatal: false`, async () => {
      const text = new TextDecoder(name === 'UTF-32' ? 'utf-16le' : 'utf-8').decode(bytes);
      expect(await linesOf([bytes], { fatal: false })).to.deep.equal([text.replace(/\n$/, '')]);
    });
  }

  it('gives the lines before a bad byte, and none that the byte is part of', async () => {
    const cases = [
      [[Uint8Array.of(...utf8('ok\nfine\ncaf'), 0xe9, ...utf8('\nmore\n'))], ['ok', 'fine']],
      [[Uint8Array.of(...utf8('ok\ncaf'), 0xe9), utf8('s\nmore\n')], ['ok']],
      [[Uint8Array.of(0xef), utf8('a\n')], []],
    ];
    for (const [chunks, good] of cases) {
      const chain = aiter(trackedAsync(chunks)).lines();
      expect(await drain(chain, good.length)).to.deep.equal(good);
      expect((await errorOf(chain.next())).message).to.include(
        `from line ${good.length + 1} on is not utf-8`,
      );
    }
  });

  describe('with a bad byte', () => {
    /** Gives the lines, and the message of the error after them. */
    async function linesAndMessage(chunks, options) {
      const lines = [];
      const reading = aiter(trackedAsync(chunks))
        .lines(options)
        .forEach((line) => lines.push(line));
      const { message } = await errorOf(reading);
      return [lines, message];
    }
    function decodedByHost(chunks, encoding) {
      const decoder = new TextDecoder(encoding);
      return (
        chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join('') + decoder.decode()
      );
    }
    const messageFor = (line, encoding, isNamed) =>
      `lines: the text from line ${line} on is not ${encoding}; to read past stray bytes, give the option fatal: false${isNamed ? '' : ', or else name its encoding with the encoding option'}`;

    it('gives the lines of a chunk that follows a non-ASCII character', async () => {
      const chunks = [utf8('é'), Uint8Array.of(...utf8('\na\nb\n'), 0xff)];
      expect(await linesAndMessage(chunks)).to.deep.equal([
        ['é', 'a', 'b'],
        messageFor(4, 'utf-8'),
      ]);
    });

    it('gives the lines of a long chunk', async () => {
      const bytes = Uint8Array.from([...utf8('€€\n'.repeat(5000)), 0xff]);
      expect(await linesAndMessage([bytes])).to.deep.equal([
        Array(5000).fill('€€'),
        messageFor(5001, 'utf-8'),
      ]);
    });

    it('gives no lines of UTF-16 with no BOM, and advises an encoding', async () => {
      expect(await linesAndMessage([utf16('ab\né\n')])).to.deep.equal([
        [],
        'lines: the text from line 1 on is not utf-8; name its encoding with the encoding option, since fatal: false would keep its NULs',
      ]);
    });

    const UNICODE = ['a', 'é', '€', '😀', '\uFFFD', '\u0A0A'];
    const fromTable = (table) => (text) =>
      [...text].flatMap((character) => table[character] ?? character.charCodeAt(0));
    const ENCODINGS = {
      'utf-8': { encode: utf8, bad: [[0xff], [0x80], [0xe2, 0x82], [0xed, 0xa0, 0x80]] },
      'utf-16le': {
        encode: utf16,
        mark: '\uFEFF',
        bad: [
          [0, 0xdc],
          [0, 0xd8],
        ],
      },
      'utf-16be': {
        encode: (text) => utf16(text, true),
        mark: '\uFEFF',
        bad: [
          [0xdc, 0],
          [0xd8, 0],
        ],
      },
      shift_jis: {
        characters: ['a', 'あ', '表'],
        encode: fromTable({ あ: [0x82, 0xa0], 表: [0x95, 0x5c] }),
        bad: [[0x82, 0x20]],
      },
      gb18030: {
        characters: ['a', '中', '😀'],
        encode: fromTable({ 中: [0xd6, 0xd0], '😀': [0x94, 0x39, 0xfc, 0x36] }),
        bad: [[0x94, 0x39, 0x20]],
      },
      'iso-2022-jp': {
        characters: ['a', 'あ'],
        encode: (text) =>
          utf8(text.replace(/あ+/g, (run) => `\x1b$B${'$"'.repeat(run.length)}\x1b(B`)),
        bad: [[0xff]],
      },
    };
    for (const [encoding, { characters, encode, mark = '', bad }] of Object.entries(ENCODINGS)) {
      const line = fc.string({ unit: fc.constantFrom(...(characters ?? UNICODE)), maxLength: 4 });
      it(`in ${encoding}, gives all lines before it and names its line, or with fatal: false those of TextDecoder, cut anywhere`, () =>
        fc.assert(
          fc.asyncProperty(
            fc.array(line, { maxLength: 5 }),
            line,
            fc.constantFrom('\n', '\r\n', '\r'),
            fc.constantFrom(...bad),
            fc.constantFrom('', '\nmore\n'),
            fc.array(fc.nat(50), { maxLength: 6 }),
            async (lines, unfinished, end, badBytes, after, places) => {
              const before = mark + [...lines, unfinished].join(end);
              const bytes = Uint8Array.of(...encode(before), ...badBytes, ...encode(after));
              const options = characters ? { encoding } : undefined;
              expect(await linesAndMessage(cut(bytes, places), options)).to.deep.equal([
                lines,
                messageFor(lines.length + 1, encoding, characters || mark),
              ]);
              const chunks = cut(bytes, places);
              const lossy = await outcomeOf(() => decodedByHost(chunks, encoding));
              fc.pre(!lossy.error); // Node throws on a few cuts of bad GB18030, though it is not fatal
              expect(await linesOf(chunks, { ...options, fatal: false })).to.deep.equal(
                lossy.value.replace(/\n$/, '').split(/\r\n|[\r\n]/),
              );
            },
          ),
          { numRuns: 300 },
        ));
    }
  });

  it('joins lines that come in thousands of chunks', async () => {
    const lines = [1023, 1024, 0, 2500].map((length) => '0123456'.repeat(400).slice(0, length));
    const chunks = [...lines.join('\n')];
    expect(await aiter(chunks).lines().toArray()).to.deep.equal(lines);
  });

  it('gives the lines up to maxLength, then names the option and the line', async () => {
    const chain = aiter(trackedAsync(['abc\nab', 'c\nab', 'cd\n'])).lines({ maxLength: 3 });
    expect(await drain(chain, 2)).to.deep.equal(['abc', 'abc']);
    expect(await errorOf(chain.next()))
      .to.be.instanceOf(RangeError)
      .with.property('message', 'lines: line 3 is longer than the maxLength option, 3');
  });

  it('refuses an endless line as soon as it passes 64 Mi characters', async () => {
    const source = trackedAsync(Array(100).fill('x'.repeat(2 ** 20)));
    expect(await errorOf(aiter(source).lines().next())).to.be.instanceOf(RangeError);
    expect([source.pulls, source.closes]).to.deep.equal([65, 1]);
  });
});

describe('through a web pair', () => {
  const transforming = (transformer, source) => through(new TransformStream(transformer))(source);

  it('gives what the stream flushes at the end', async () => {
    const transformer = {
      transform: (n, out) => out.enqueue(n * 2),
      flush: (out) => out.enqueue('end'),
    };
    expect(await drain(transforming(transformer, trackedAsync([1, 2])))).to.deep.equal([
      2,
      4,
      'end',
    ]);
  });

  it('stops pulling for a reader who has paused', async () => {
    const source = trackedAsync(naturals());
    const iterator = transforming({}, source);
    await iterator.next();
    await ticks(500);
    expect(source.pulls).to.be.within(1, 3);
    await iterator.return();
  });

  it("closes the source at the stream's error, and ends quietly where it terminates", async () => {
    const source = trackedAsync(naturals());
    expect(await errorOf(drain(transforming({ transform: boom }, source)))).to.equal(BOOM);
    const transform = (n, out) => (n < 2 ? out.enqueue(n) : out.terminate());
    expect(await drain(transforming({ transform }, trackedAsync(naturals())))).to.deep.equal([
      0, 1,
    ]);
  });

  it('reports an error of the writable side alone, and cancels the readable one', async () => {
    const reasons = [];
    const readable = new ReadableStream({ cancel: (reason) => void reasons.push(reason) });
    const writable = new WritableStream({ write: boom });
    expect(await errorOf(drain(through({ readable, writable })(trackedAsync([1, 2]))))).to.equal(
      BOOM,
    );
    expect(reasons).to.deep.equal([BOOM]);
  });

  it("aborts the writable side at the source's error, and does not end it", async () => {
    const log = [];
    const writable = new WritableStream({
      close: () => log.push('close'),
      abort: () => log.push('abort'),
    });
    const iterator = through({ readable: new ReadableStream(), writable })(
      trackedAsync([], { failsAt: 0 }),
    );
    expect(await errorOf(iterator.next())).to.equal(BOOM);
    await ticks();
    expect(log).to.deep.equal(['abort']);
  });
});

describe('lines, with arrays of chunks', () => {
  it('reads them as their chunks, also where a character spans two arrays', async () => {
    const batches = [[], ['a\n', Uint8Array.of(0xc3)], [Uint8Array.of(0xa9, 10)], 'b'];
    expect(await aiter(batches).lines().toArray()).to.deep.equal(['a', 'é', 'b']);
  });
});
