import { execFileSync } from 'node:child_process';
import { Client } from 'undici';
import { expect, test } from 'vitest';
import { dexgate, dexgateServe } from '../../support/cli.ts';
import { cleanUps, tempFolder } from '../../support/files.ts';
import { ADMIN, addItem, bearer, clientOf, startDemo } from '../../support/site.ts';

const env = { DEXGATE_ADMIN_PASSWORD: 'correct horse' };
const startWorkers = (...flags) =>
  dexgateServe(['--data', tempFolder(), '--workers', '2', ...flags], { env });

const workersOf = (pid) =>
  execFileSync('ps', ['-A', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter((words) => Number(words[1]) === pid && words.includes('serve'))
    .map(([own]) => Number(own));

/** The leader hands connections to its workers in turn, so these reach both. */
function connectionsTo(url) {
  return Array.from({ length: 4 }, () => {
    const client = new Client(url);
    cleanUps.push(() => client.destroy());
    return async (query, headers) => {
      const { body } = await client.request({
        method: 'POST',
        path: '/graphql',
        headers: { 'content-type': 'application/json', ...headers },
        body: JSON.stringify({ query }),
      });
      return body.json();
    };
  });
}

test('a write or a logout through one worker holds at once in all', async () => {
  const { url } = await startWorkers();
  const connections = connectionsTo(url);
  await addItem(clientOf(url), '/a');
  const login = 'mutation { login(login: "admin", password: "correct horse") }';
  const token = bearer((await connections[0](login)).data.login);
  const read = '{ content(path: "/a") { title } search(text: "even") { totalCount } }';
  for (let round = 0; round < 40; round++) {
    const title = `${round % 2 ? 'odd' : 'even'} ${round}`;
    const write = `mutation { updateFolder(path: "/a", input: { title: "${title}" }) { id } }`;
    await connections[round % 4](write, token);
    for (const ask of connections)
      expect(await ask(read, token)).toEqual({
        data: { content: { title }, search: { totalCount: 1 - (round % 2) } },
      });
  }
  await connections[0]('mutation { logout }', token);
  for (const ask of connections)
    expect((await ask(read, token)).errors[0].extensions.code).toBe('UNAUTHORIZED');
});

test('a dead worker is replaced, and all end with their leader', async () => {
  const { url, pid, stop } = await startWorkers();
  const [dead] = workersOf(pid);
  process.kill(dead, 'SIGKILL');
  const living = () => workersOf(pid).filter((worker) => worker !== dead);
  await expect.poll(living).toHaveLength(2);
  expect(await clientOf(url).rest('/@health')).toMatchObject({ status: 'ok' });
  const last = living();
  expect(await stop()).toEqual([0, null]);
  for (const worker of last) expect(() => process.kill(worker, 0)).toThrow('ESRCH');
});

test('a worker passes a request for a sync on to the leader', async () => {
  const upstream = await startDemo();
  const mirror = clientOf((await startWorkers('--mirror', upstream.url, '--interval', '999')).url);
  await upstream.send('PATCH', '/venue', { title: 'Moved' });
  expect((await mirror.send('POST', '/@sync', {}, ADMIN)).status).toBe(202);
  await expect.poll(async () => (await mirror.rest('/venue')).title).toBe('Moved');

  const flags = ['--data', tempFolder(), '--workers', '2', '--port', new URL(upstream.url).port];
  expect(await dexgate(['serve', ...flags], { env })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('the port is in use'),
  });
});
