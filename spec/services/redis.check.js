import { mkdtempSync } from 'node:fs';
import { expect } from 'chai';
import { Redis } from 'ioredis';
import { upTo } from '../support/sources.js';
import { CONSUMER, projectFolder, starterFor } from './recipes.js';
import { eventually, freePort, mockServer, startRedis } from './servers.js';

const CUSTOMERS = 7;
const commandToAdd = (order) => [
  'xadd',
  'orders',
  '*',
  'customer',
  order % CUSTOMERS,
  'order',
  order,
];

/** Edits of the recipe: its read never returns by itself, and it says when it has had its SIGTERM. */
const BLOCKED_AT_STOP = {
  "'BLOCK', 1000": "'BLOCK', 0",
  'stop.abort();': "stop.abort(); console.error('stopping');",
};

describe('The Redis Streams consumer', () => {
  const path = projectFolder();
  const start = starterFor(CONSUMER, path);
  const billing = mockServer();
  let port, folder, stopRedis, redis, billed;

  beforeEach(async () => {
    [port, folder, billed] = [await freePort(), mkdtempSync(path('redis-')), []];
    stopRedis = await startRedis(folder, port);
    redis = new Redis(port, '127.0.0.1', { maxRetriesPerRequest: null }).on('error', () => {});
    await redis.xgroup('CREATE', 'orders', 'billing', '0', 'MKSTREAM');
    // The uneven delays would let one order of a customer overtake another.
    billing.answer = (order, response) =>
      setTimeout(() => billed.push(Number(order)) && response.end(), order % 5);
  });
  afterEach(() => {
    redis?.disconnect();
    return stopRedis?.();
  });

  const consume = (edits) =>
    start({ REDIS_URL: `redis://127.0.0.1:${port}`, BILLING_URL: billing.url }, edits);
  const add = (orders) => redis.multi(orders.map(commandToAdd)).exec();
  const pending = async () => (await redis.xpending('orders', 'billing'))[0];
  const whenReading = () => eventually(async () => /flags=b /.test(await redis.client('LIST')));
  const terminate = ({ child, exit }) => child.kill('SIGTERM') && exit;
  const byCustomer = (orders) =>
    upTo(CUSTOMERS).map((customer) => orders.filter((order) => order % CUSTOMERS === customer));

  it('bills each order once, in order for each customer, and files a dead letter', async () => {
    const { answer } = billing;
    let flakyCalls = 0;
    billing.answer = (order, response) =>
      order === '13' || (order === '20' && flakyCalls++ === 0)
        ? response.writeHead(500).end('declined')
        : answer(order, response);
    await add(upTo(300));
    const program = consume();
    await eventually(async () => billed.length >= 299 && (await pending()) === 0);
    expect(await terminate(program), program.errors).to.equal(0);
    expect(byCustomer(billed)).to.deep.equal(byCustomer(upTo(300).filter((order) => order !== 13)));
    const dead = await redis.xrange('orders:dead', '-', '+');
    expect(
      dead.map(([, [, message, , error]]) => [JSON.parse(message).fields, error]),
    ).to.deep.equal([[{ customer: '6', order: '13' }, 'Error: declined']]);
  });

  it('survives a restart of Redis, also if a reply that claimed messages was lost', async () => {
    await add(upTo(300));
    const program = consume();
    await eventually(() => billed.length >= 50);
    await stopRedis();
    stopRedis = await startRedis(folder, port);
    await eventually(() => billed.length >= 300);
    await whenReading();
    // In one step, so that the blocked read never hears of these.
    const lost = [300, 301].map(commandToAdd);
    await redis
      .multi([
        ...lost,
        ['xreadgroup', 'GROUP', 'billing', 'worker-1', 'STREAMS', 'orders', '>'],
        ['client', 'KILL', 'TYPE', 'normal'],
      ])
      .exec();
    await add([307, 308]);
    await eventually(async () => billed.length >= 304 && (await pending()) === 0);
    expect(await terminate(program), program.errors).to.equal(0);
    expect(byCustomer(billed)).to.deep.equal(byCustomer([...upTo(302), 307, 308]));
  });

  it('leaves nothing pending at a SIGTERM in the middle of a backlog, and goes on at its next start', async () => {
    await add(upTo(1500));
    for (const enough of [100, 600, 1500]) {
      const program = consume();
      await eventually(() => billed.length >= enough);
      expect([await terminate(program), await pending()], program.errors).to.deep.equal([0, 0]);
    }
    expect(byCustomer(billed)).to.deep.equal(byCustomer(upTo(1500)));
  });

  it('handles the messages that a read claims after the SIGTERM', async () => {
    const program = consume(BLOCKED_AT_STOP);
    await whenReading();
    const exit = terminate(program);
    await eventually(() => program.errors.includes('stopping'));
    await add([1]);
    expect([await exit, billed, await pending()]).to.deep.equal([0, [1], 0]);
  });

  it('finishes its work if the connection of that read is lost', async () => {
    const held = [];
    const { answer } = billing;
    billing.answer = (...call) => held.push(call);
    await add([1, 8, 15]);
    const program = consume(BLOCKED_AT_STOP);
    await Promise.all([whenReading(), eventually(() => held.length > 0)]);
    const exit = terminate(program);
    await eventually(() => program.errors.includes('stopping'));
    await redis.client('KILL', 'TYPE', 'normal');
    billing.answer = answer;
    answer(...held[0]);
    expect([await exit, billed, await pending()]).to.deep.equal([0, [1, 8, 15], 0]);
  });

  it('files a pending entry that was deleted, and takes fields in any order', async () => {
    const [[, deleted]] = await add([1]);
    await redis.xadd('orders', '*', 'order', 2, 'customer', 'ann');
    await redis.xreadgroup('GROUP', 'billing', 'worker-1', 'STREAMS', 'orders', '>');
    await redis.xdel('orders', deleted);
    consume();
    await eventually(async () => (await pending()) === 0);
    expect([billed, await redis.xlen('orders:dead')]).to.deep.equal([[2], 1]);
  });

  it('fails if its group is missing', async () => {
    await redis.xgroup('DESTROY', 'orders', 'billing');
    const program = consume();
    expect([await program.exit, program.errors.includes('NOGROUP')]).to.deep.equal([1, true]);
  });

  it('gives up at its deadline, and takes the rest up at its next start', async () => {
    const { answer } = billing;
    billing.answer = (order, response) => order !== '2' && answer(order, response);
    await add([1, 2, 9]);
    const program = consume({ '10_000': '300' });
    await eventually(async () => billed.length === 1 && (await pending()) === 2);
    expect([await terminate(program), await pending()]).to.deep.equal([1, 2]);
    expect(program.errors).to.include('AbortError');
    billing.answer = answer;
    consume();
    await eventually(async () => (await pending()) === 0);
    expect(billed).to.deep.equal([1, 2, 9]);
  });
});
