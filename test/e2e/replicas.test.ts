// A writer and two replicas on a real NATS cluster. The tests build on one another.
import { randomBytes } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { checkSite, importSite, packSite } from '../../server/index.ts';
import { BUILT, dexgate, dexgateServe } from '../support/cli.ts';
import { everything } from '../support/everything.ts';
import { exportOf, folderOf, html, inlineFile, tempFolder } from '../support/files.ts';
import { ADMIN, addItem, addUser, bearer, clientOf } from '../support/site.ts';
import { tablesOf } from '../support/store.ts';
import { natsCluster } from './support/nats.ts';
import { freePort } from './support/plone.ts';

const PATIENTLY = { timeout: 90_000, interval: 200 };
const { nodes, urls } = await natsCluster();

const NOTES = folderOf({
  'notes.js': `export default { addons: [{ name: 'notes', routes: [
    { method: 'GET', path: '@note', permission: 'View', handle: ({ site }) => site.stored('note') ?? null },
    { method: 'PUT', path: '@note/:text', permission: 'View',
      handle: ({ site, values }) => site.edit((editor) => editor.store('note', values.text)).then(() => ({})) },
  ] }] };`,
});

async function machine() {
  const [data, port] = [tempFolder(), await freePort()];
  const self = { data, ...clientOf(`http://127.0.0.1:${port}`) };
  self.start = async (writer, ...more) => {
    const role = writer ? ['--replica-of', writer.url] : more;
    const flags = ['--data', data, '--port', `${port}`, '--nats', urls.join(','), ...role];
    flags.push('--config', `${NOTES}/notes.js`);
    Object.assign(self, await dexgateServe([...flags, '--public-url', 'http://site.test'], BUILT));
  };
  return self;
}

const [writer, one, two] = [await machine(), await machine(), await machine()];
let count = 0;

const addFile = (site, name = `/f${count++}`) =>
  addItem(site, name, { '@type': 'File', file: inlineFile(name, 'a.txt') });

async function whileWriting(work) {
  let isDone = false;
  const writes = async () => {
    for (let after = 0; after < 10; after += Number(isDone)) await addFile(writer);
  };
  await Promise.all([writes(), writes(), work().finally(() => (isDone = true))]);
}

async function expectConvergence(leader, ...replicas) {
  const tables = await tablesOf(leader.data);
  for (const replica of replicas) {
    await expect.poll(() => tablesOf(replica.data), PATIENTLY).toEqual(tables);
    expect((await checkSite({ data: replica.data })).faults).toEqual([]);
    const query = '{ search(first: 1000) { totalCount nodes { path title modified } } }';
    for (const viewer of [{}, ADMIN])
      expect(await replica.query(query, {}, viewer)).toEqual(await leader.query(query, {}, viewer));
  }
}

beforeAll(async () => {
  await importSite('fixtures/site', { data: writer.data, profiles: ['fixtures/profile'] });
  await writer.start();
  await Promise.all([one.start(writer), two.start(writer)]);
});

test('a new replica starts from a snapshot, files included', async () => {
  await expectConvergence(writer, one, two);
  expect(await everything(one)).toEqual(await everything(writer));
  expect((await one.request('/media/harbour.jpg/@@images/image/mini')).status).toBe(200);
  await expect.poll(async () => (await one.request('/@ready?max_lag=2')).status).toBe(200);
});

test('a replica hands writes on, reads them at once, and enforces the same permissions', async () => {
  const member = await addUser(one, 'mia');
  const { token } = (
    await one.send('POST', '/@login', { login: 'admin', password: 'correct horse' }, {})
  ).body;
  const create = 'mutation { createDocument(parent: "/", input: { title: "Plan" }) { path } }';
  expect(await one.error(create, {}, member)).toBe(await writer.error(create, {}, member));
  await one.query(create, {}, bearer(token));
  const read = async (viewer) =>
    (await one.query('{ content(path: "/plan") { title } }', {}, viewer)).content;
  expect([await read(bearer(token)), await read(member), await read()]).toEqual([
    { title: 'Plan' },
    null,
    null,
  ]);
  await one.send('POST', '/plan/@workflow/publish');
  expect(await read()).toEqual({ title: 'Plan' });

  const bytes = randomBytes(3_000_000);
  await addItem(two, '/big', { '@type': 'File', file: inlineFile(bytes, 'a.bin') });
  const copy = await (await two.request('/big/@@download/file', ADMIN)).arrayBuffer();
  expect(bytes.equals(Buffer.from(copy))).toBe(true);
  await two.send('POST', '/@logout', {}, bearer(token));
  await expectConvergence(writer, one, two);
  expect(await one.error('{ __typename }', {}, bearer(token))).toMatch(/credentials/);
  await two.send('DELETE', '/big');
  await expectConvergence(writer, one, two);
  expect(await packSite({ data: one.data })).toEqual({ changes: 0, versions: 0, blobs: 1 });
  expect((await dexgate(['import', 'fixtures/site', '--data', one.data], BUILT)).stderr).toContain(
    'replica',
  );
});

test("a replica's client reads its own write to an add-on's storage", async () => {
  for (let round = 0; round < 20; round++) {
    expect((await one.send('PUT', `/@note/n${round}`)).status).toBe(200);
    expect(await one.rest('/@note')).toBe(`n${round}`);
  }
});

test("another process's large write arrives too", async () => {
  const page = (at) => [`/p${at}`, { text: html(randomBytes(2000).toString('base64')) }];
  const source = exportOf(Object.fromEntries(Array.from({ length: 400 }, (_, at) => page(at))));
  expect((await dexgate(['import', source, '--data', writer.data], BUILT)).code).toBe(0);
  await expectConvergence(writer, one, two);
});

test('they converge after a replica is killed', async () => {
  await whileWriting(() => one.stop('SIGKILL'));
  await whileWriting(() => one.start(writer));
  await expectConvergence(writer, one, two);
});

test('they converge while a NATS node is dead', async () => {
  await whileWriting(() => nodes[0].kill());
  await expectConvergence(writer, one, two);
});

test('without NATS, writes and reads go on, and replicas tell their lag', async () => {
  await whileWriting(() => Promise.all(nodes.slice(1).map((node) => node.kill())));
  await expect
    .poll(async () => (await one.request('/@ready?max_lag=2')).status, PATIENTLY)
    .toBe(503);
  expect((await one.rest('/@health')).replica.lagSeconds).toBeGreaterThan(2);
  expect((await one.rest('/plan')).title).toBe('Plan');
  await Promise.all(nodes.map((node) => node.start()));
  await expectConvergence(writer, one, two);
  expect(writer.printed()).toContain('Replication is held up');
  expect(writer.printed() + one.printed()).not.toContain('nats-secret');
});

test('they serve while the writer is dead, and converge once it is back', async () => {
  const burst = Promise.allSettled(Array.from({ length: 40 }, () => addFile(writer)));
  await addFile(writer, '/last');
  await writer.stop('SIGKILL');
  await burst;
  expect((await two.rest('/plan')).title).toBe('Plan');
  expect((await two.send('PATCH', '/plan', { title: 'Lost' })).status).toBe(503);
  await writer.start();
  await expectConvergence(writer, one, two);
  expect(await (await two.request('/last/@@download/file', ADMIN)).text()).toBe('/last');
});

test('a promoted replica takes over, and the old writer is shut out', async () => {
  await Promise.all([writer.stop('SIGKILL'), one.stop(), two.stop()]);
  await expect(one.start()).rejects.toThrow('--promote');
  await one.start(undefined, '--promote');
  await two.start(one);
  await addFile(two, '/after');
  await expectConvergence(one, two);
  await writer.start();
  await addFile(writer, '/split');
  await expect.poll(writer.printed, PATIENTLY).toContain('a newer writer has taken over');
  await addFile(one);
  await expectConvergence(one, two);
  expect((await two.request('/split', ADMIN)).status).toBe(404);
});
