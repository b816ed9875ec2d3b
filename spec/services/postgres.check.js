import { existsSync, readFileSync, rmSync } from 'node:fs';
import { expect } from 'chai';
import pg from 'pg';
import { upTo } from '../support/sources.js';
import { EXPORT, projectFolder, starterFor } from './recipes.js';
import { eventually, freePort, mockServer, startPostgres } from './servers.js';

const ROWS = 30_000;

describe('The export from PostgreSQL', () => {
  let stopPostgres, admin, url, parts;
  after(async () => {
    await admin?.end();
    await stopPostgres?.();
  });
  const path = projectFolder();
  const start = starterFor(EXPORT, path);
  const store = mockServer();

  before(async () => {
    const port = await freePort();
    stopPostgres = await startPostgres(path('cluster'), port);
    url = `postgres://test@127.0.0.1:${port}/postgres`;
    admin = await eventually(async () => {
      const client = new pg.Client(url);
      await client.connect();
      return client;
    });
    // Mostly small rows, a run of large ones, and one that is over the limit by itself.
    await admin.query(`CREATE TABLE events AS
      SELECT id::bigint, repeat('é', CASE WHEN id = 7000 THEN 600000 WHEN id BETWEEN 2000 AND 2400 THEN 5000 ELSE 9 END) AS body
      FROM generate_series(1, ${ROWS}) AS id`);
  });

  const idsIn = (part) =>
    part
      .trim()
      .split('\n')
      .map((line) => Number(JSON.parse(line).id));
  const keep = (part, response) => parts.push(part) && response.end();
  const run = (edits) => start({ DATABASE_URL: url, STORE_URL: store.url }, edits);
  const checkpoint = () =>
    existsSync(path('checkpoint')) ? Number(readFileSync(path('checkpoint'), 'utf8')) : 0;
  const cutConnections = () =>
    admin.query(
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = 'test' AND backend_type = 'client backend' AND pid <> pg_backend_pid()",
    );

  function expectNoRowSkipped() {
    const stored = new Set(parts.flatMap(idsIn));
    expect(upTo(checkpoint()).filter((at) => !stored.has(at + 1))).to.deep.equal([]);
  }

  async function expectToResume() {
    expect(checkpoint()).to.be.within(1, ROWS - 1);
    expectNoRowSkipped();
    store.answer = keep;
    const [after, earlier] = [checkpoint(), parts.length];
    expect([await run().exit, checkpoint()]).to.deep.equal([0, ROWS]);
    expect(parts.slice(earlier).flatMap(idsIn)).to.have.length(ROWS - after);
    expect(
      [...new Set(parts)].flatMap(idsIn),
      'a part that comes again is the same',
    ).to.have.length(ROWS);
    expectNoRowSkipped();
  }

  beforeEach(() => {
    parts = [];
    store.answer = keep;
    rmSync(path('checkpoint'), { force: true });
  });

  it('stores each row once, in parts that keep both limits', async () => {
    const program = run();
    expect([await program.exit, program.errors, checkpoint()]).to.deep.equal([0, '', ROWS]);
    expectNoRowSkipped();
    expect(parts.flatMap(idsIn)).to.have.length(ROWS);
    expect(Math.max(...parts.map((part) => idsIn(part).length))).to.equal(1000);
    expect(parts.filter((part) => Buffer.byteLength(part) > 1_000_000).map(idsIn)).to.deep.equal([
      [7000],
    ]);
  });

  it('keeps its checkpoint before a part that fails after later ones were stored', async () => {
    store.answer = (part, response) =>
      idsIn(part).includes(9000) ? response.writeHead(500).end('full') : keep(part, response);
    const program = run();
    expect(await program.exit).to.equal(1);
    expect(program.errors).to.include('full');
    expect(parts.flatMap(idsIn)).to.include(10_500);
    await expectToResume();
  });

  /** Cuts the connection while the export waits for the store. */
  async function runAndCut(edits) {
    const held = [];
    store.answer = (part, response) =>
      idsIn(part)[0] > 9000 ? held.push([part, response]) : keep(part, response);
    const program = run(edits);
    await eventually(() => held.length === 4);
    await cutConnections();
    store.answer = keep;
    for (const call of held) keep(...call);
    return program;
  }

  it('fails when its connection dies, and then resumes', async () => {
    const program = await runAndCut();
    expect(await program.exit).to.equal(1);
    expect(program.errors).to.match(/terminat|ECONNRESET|EPIPE/);
    await expectToResume();
  });

  it('needs its signal for that: without it, Node exits with the await unsettled', async () => {
    expect(await (await runAndCut({ ', signal: lost.signal': '' })).exit).to.equal(13);
  });
});
