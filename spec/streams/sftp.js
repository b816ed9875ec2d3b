/** An SFTP session with a server of one file, on loopback. */
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { promisify } from 'node:util';
import ssh2 from 'ssh2';
import { host, ignore, listen } from './peers.js';

const { OK, EOF, FAILURE } = ssh2.utils.sftp.STATUS_CODE;
const hostKey = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({
  type: 'sec1',
  format: 'pem',
});

/** The code of the error that the client gets when a step of `file` throws. */
export const SFTP_FAILURE = String(FAILURE);

function serve(sftp, file) {
  const step = (name, action) =>
    sftp.on(name, async (id, ...args) => {
      try {
        await action(id, ...args);
      } catch {
        sftp.status(id, FAILURE);
      }
    });
  step('OPEN', (id) => sftp.handle(id, Buffer.from('file')));
  step('FSETSTAT', (id) => sftp.status(id, OK));
  step('READ', async (id, _handle, _offset, length) => {
    const chunk = await file.read(length);
    if (chunk) sftp.data(id, chunk);
    else sftp.status(id, EOF);
  });
  step('WRITE', (id, _handle, _offset, chunk) => {
    file.write(chunk);
    sftp.status(id, OK);
  });
  step('CLOSE', (id) => {
    file.close();
    sftp.status(id, OK);
  });
}

/** @param file Has `close()`, and `read(length)` or `write(chunk)`. */
export async function sftpSession(cell, file) {
  const server = new ssh2.Server({ hostKeys: [hostKey] }, (client) => {
    client.setNoDelay(true);
    client.on('error', ignore).on('authentication', (context) => context.accept());
    client.on('session', (accept) => accept().on('sftp', (accept) => serve(accept(), file)));
  });
  const port = await listen(cell, server);
  const client = new ssh2.Client().on('error', ignore);
  cell.defer(() => client.end());
  await once(client.connect({ host, port, username: 'test' }).setNoDelay(true), 'ready');
  return promisify(client.sftp).call(client);
}
