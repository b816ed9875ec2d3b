import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { scratchFolder, spawn } from '../support/process.js';

const start = (args, env, input) =>
  spawn(process.execPath, ['docs/examples/word-report.js', ...args], {
    input,
    env: { ...process.env, ...env },
  });

describe('npm start', () => {
  const path = scratchFolder();
  const TEXT = "Café, café!\r\n\r\nIt's a CAFÉ's door";
  const REPORT = [
    '3 lines, 6 words, 5 different',
    "Longest: café's",
    'Commonest:',
    '2 café',
    "1 it's",
    '1 a',
    "1 café's",
    '1 door',
    '',
  ];
  const linesOf = ({ stdout }) => stdout.split('\n').map((line) => line.trim().replace(/ +/, ' '));

  for (const [name, bytes, flags] of [
    ['UTF-8', Buffer.from(TEXT), []],
    ['UTF-8 with combining accents', Buffer.from(TEXT.normalize('NFD')), []],
    ['a log with colour codes', Buffer.from(`\x1b[31m${TEXT}\x1b[0m`), []],
    ['UTF-16 with a BOM', Buffer.from(`\uFEFF${TEXT}`, 'utf16le'), []],
    ['a legacy code page', Buffer.from(TEXT, 'latin1'), ['--encoding', 'windows-1252']],
  ]) {
    it(`reports on ${name}, at a path relative to the user's folder`, () => {
      writeFileSync(path('text.txt'), bytes);
      expect(linesOf(start([...flags, 'text.txt'], { INIT_CWD: path() }))).to.deep.equal(REPORT);
    });
  }

  it('reads a .gz file and standard input, with nothing on a stderr that is piped', () => {
    writeFileSync(path('text.gz'), gzipSync(TEXT));
    for (const result of [start([path('text.gz')]), start(['-'], {}, TEXT)])
      expect([linesOf(result), result.stderr]).to.deep.equal([REPORT, '']);
  });

  it('shows progress on a terminal, and clears it', () => {
    // The input stays open until progress has shown.
    const terminal = `const { write } = process.stderr;
      process.stderr.isTTY = true;
      process.stderr.write = (text) => (text.includes('MB') && process.stdin.end(), write.call(process.stderr, text));
      Object.defineProperty(process, 'stdin', { value: new (require('node:stream').PassThrough)() });
      process.stdin.write('word '.repeat(20_000));`;
    writeFileSync(path('terminal.cjs'), terminal);
    const { stdout, stderr } = start(['-'], {
      NODE_OPTIONS: `--require "${path('terminal.cjs')}"`,
    });
    expect(stdout).to.include('20000 words');
    expect(stderr.startsWith('\r0.1 MB read') && stderr.endsWith('\r\x1b[K'), stderr).to.equal(
      true,
    );
  });

  it('answers --help', () => {
    expect(start(['--help']))
      .to.include({ status: 0 })
      .and.have.property('stdout')
      .that.includes('Usage:');
  });

  it('reads the README by default, and an empty file', () => {
    writeFileSync(path('empty.txt'), '');
    expect(start([]).stdout).to.match(/^\d+ lines, \d+ words[^]+ the\n/);
    expect(start([path('empty.txt')]).stdout).to.equal('0 lines, 0 words, 0 different\n');
  });

  it('fails with one line that names the cause', () => {
    writeFileSync(path('legacy.txt'), Buffer.from(TEXT, 'latin1'));
    writeFileSync(path('cut.gz'), gzipSync(TEXT).subarray(0, 20));
    const failures = [
      [[path('cut.gz')], 'unexpected end of file'],
      [[path('missing.gz')], 'ENOENT'],
      [[path('missing.txt')], 'ENOENT'],
      [[path()], 'EISDIR'],
      [[path('legacy.txt')], '--encoding'],
      [['--encoding', 'nonsense', path('missing.txt')], '"nonsense"'],
      [['--odd'], '--odd'],
      [['a', 'b'], 'one file'],
    ];
    for (const [args, cause] of failures) {
      const { status, stdout, stderr } = start(args);
      expect([status, stdout]).to.deep.equal([1, '']);
      expect(stderr)
        .to.match(/^.+\n$/)
        .and.include(cause);
    }
  });
});
