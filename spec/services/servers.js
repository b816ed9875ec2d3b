// Servers on loopback that the checks start and stop.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdirSync, chmodSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { run } from '../support/process.js';

const HOST = '127.0.0.1';

/** Asks until the answer is truthy. An error counts as no answer yet. */
export async function eventually(ask) {
  let lastError;
  for (let round = 0; round < 3000; round++) {
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      lastError = error;
    }
    await sleep(20);
  }
  throw new Error(`It never held: ${ask}`, { cause: lastError });
}

export async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export const whenListening = (port) =>
  eventually(async () => {
    const socket = connect(port, HOST);
    await once(socket, 'connect');
    return socket.destroy();
  });

/** An HTTP server for each test of the enclosing `describe`. It has a `url`, and calls its `answer(body, response)`. */
export function mockServer() {
  const mock = {};
  let server;
  beforeEach(async () => {
    server = createServer((request, response) =>
      text(request).then(
        (body) => mock.answer(body, response),
        () => response.destroy(),
      ),
    );
    await once(server.listen(0, HOST), 'listening');
    mock.url = `http://${HOST}:${server.address().port}`;
  });
  afterEach(() => server.close().closeAllConnections());
  return mock;
}

/** Gives a function that stops the server with a signal. */
async function launch(command, args, options) {
  const child = spawn(command, args, { stdio: 'ignore', ...options });
  await once(child, 'spawn');
  const exit = once(child, 'exit');
  return (signal) => child.kill(signal) && exit;
}

/** It writes each command to `folder` before it answers, so it can be killed and started again. */
export async function startRedis(folder, port) {
  const options = {
    bind: HOST,
    port,
    dir: folder,
    appendonly: 'yes',
    appendfsync: 'always',
    save: '',
  };
  const args = Object.entries(options).flatMap(([name, value]) => [`--${name}`, `${value}`]);
  const stop = await launch(process.env.REDIS_SERVER ?? 'redis-server', args);
  await whenListening(port);
  return () => stop('SIGKILL');
}

function postgresProgram(name) {
  const DEBIAN = '/usr/lib/postgresql';
  return join(process.env.POSTGRES_BIN ?? join(DEBIAN, readdirSync(DEBIAN).at(-1), 'bin'), name);
}

/** Makes a cluster in `folder`, which must not exist. Its user `test` needs no password. */
export async function startPostgres(folder, port) {
  mkdirSync(folder);
  const options = { cwd: folder };
  if (process.getuid() === 0) {
    // PostgreSQL refuses to run as root.
    [options.uid, options.gid] = ['-u', '-g'].map((flag) => Number(run('id', [flag, 'nobody'])));
    chmodSync(dirname(folder), 0o755);
    chownSync(folder, options.uid, options.gid);
  }
  run(
    postgresProgram('initdb'),
    ['-D', folder, '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'],
    options,
  );
  const stop = await launch(
    postgresProgram('postgres'),
    ['-D', folder, '-h', HOST, '-p', `${port}`, '-k', '', '-F'],
    options,
  );
  return () => stop('SIGQUIT');
}
