// SIGKILL at seeded moments, while clients write. `npm run test:kills` makes it 200 times.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { checkSite, restoreSite } from '../../server/index.ts';
import { BUILT, dexgateServe } from '../support/cli.ts';
import { exportOf, inlineFile, tempFolder } from '../support/files.ts';
import { ADMIN, addItem, clientOf } from '../support/site.ts';
import { seeded, tablesOf } from '../support/store.ts';

const KILLS = Number(process.env.DEXGATE_TEST_KILLS ?? 7);
// An upload would wait for its text, and few writes would be under way at a kill.
process.env.DEXGATE_FILE_TEXT ??= '0';
const random = seeded(process.env.DEXGATE_TEST_SEED ?? 1);
const [data, mirror, backups, spare] = Array.from({ length: 4 }, tempFolder);
const files = ['/a', '/b', '/c', '/d'].map((path) => ({ path, sent: 0, acknowledged: 0 }));
let [server, site, port, imports, imported, size] = [undefined, undefined, '0', 0, 0, 0];

async function start() {
  server = await dexgateServe(['--data', data, '--port', port], BUILT);
  [site, port] = [clientOf(server.url), new URL(server.url).port];
}

const contentOf = (path, title) => `${path} ${title}`.padEnd(title.split(' ')[1], '.');

/** Until `signal` aborts or the server dies. The title tells what the file must hold. */
async function keepWriting(file, signal) {
  while (!signal.aborted) {
    const title = `${++file.sent} ${size}`;
    const body = { title, file: inlineFile(contentOf(file.path, title), 'a.txt') };
    const answer = await site.send('PATCH', file.path, body).catch(() => undefined);
    if (!answer) return;
    expect(answer.status).toBe(204);
    file.acknowledged = file.sent;
    await sleep(file.sent % 40);
  }
}

async function killServer(fileSize) {
  size = fileSize;
  await sleep(100 + random(600));
  await server.stop('SIGKILL');
  size = 0;
  return true;
}

const durations = {};

/** A first run is timed. Later ones are killed once Node has started. Returns whether it was. */
async function killCommand(name, ...args) {
  const [node, script] = BUILT.command;
  const child = spawn(node, [script, name, ...args], { stdio: ['ignore', 'ignore', 'inherit'] });
  const [started, delay] = [Date.now(), (durations[name] * (40 + random(60))) / 100];
  const timer = delay && setTimeout(() => child.kill('SIGKILL'), delay);
  const [code, signal] = await once(child, 'exit');
  clearTimeout(timer);
  if (signal === 'SIGKILL') return true;
  expect(code).toBe(0);
  durations[name] = Date.now() - started;
  return false;
}

async function expectClean(folder) {
  expect((await checkSite({ data: folder })).faults).toEqual([]);
}

const VICTIMS = {
  write: () => killServer(0),
  upload: () => killServer(3_000_000),
  async import() {
    const title = `${++imports}`;
    const pages = Array.from({ length: 300 }, (_, at) => [`/p${at}`, { title }]);
    const killed = await killCommand('import', exportOf(Object.fromEntries(pages)), '--data', data);
    const { allDocument } = await site.query('{ allDocument(first: 300) { nodes { title } } }');
    const titles = [...new Set(allDocument.nodes.map((node) => Number(node.title)))];
    expect(killed ? [[imported], [imports]] : [[imports]]).toContainEqual(titles);
    [imported] = titles;
    return killed;
  },
  async sync() {
    const killed = await killCommand('mirror', server.url, '--data', mirror);
    await expectClean(mirror);
    return killed;
  },
  async backup() {
    const killed = await killCommand('backup', backups, '--data', data, '--full', '--keep', '2');
    await restoreSite(backups, {}, { verify: true });
    return killed;
  },
  async restore() {
    const whole = tempFolder();
    await restoreSite(backups, { data: whole });
    const [before, after] = [await tablesOf(spare), await tablesOf(whole)];
    const killed = await killCommand('restore', backups, '--data', spare);
    expect(killed ? [before, after] : [after]).toContainEqual(await tablesOf(spare));
    await expectClean(spare);
    return killed;
  },
  pack: () => killCommand('pack', '--data', data, '--days', '0', '--versions', '0'),
};

async function round(victim) {
  const done = new AbortController();
  const [killed] = await Promise.all([
    VICTIMS[victim]().finally(() => done.abort()),
    ...files.map((file) => keepWriting(file, done.signal)),
  ]);
  if (/write|upload/.test(victim)) await start();
  for (const { path, sent, acknowledged } of files) {
    const { title } = await site.rest(path, ADMIN);
    expect(Number.parseInt(title, 10)).toBeGreaterThanOrEqual(acknowledged);
    expect(Number.parseInt(title, 10)).toBeLessThanOrEqual(sent);
    const text = await (await site.request(`${path}/@@download/file`, ADMIN)).text();
    expect(text === contentOf(path, title), `the file of ${path}`).toBe(true);
  }
  await expectClean(data);
  return killed;
}

test(`${KILLS} kills lose nothing`, { timeout: 300_000 + KILLS * 30_000 }, async () => {
  await start();
  for (const { path } of files)
    await addItem(site, path, {
      '@type': 'File',
      title: '0 0',
      file: inlineFile(`${path} 0 0`, 'a.txt'),
    });
  const victims = Object.keys(VICTIMS);
  for (let kills = 0; kills < KILLS; ) if (await round(victims[kills % victims.length])) kills++;
  const writes = files.reduce((sum, file) => sum + file.acknowledged, 0);
  expect(writes).toBeGreaterThan(KILLS * 4);
  console.info(`${KILLS} kills among ${writes} writes`);
});
