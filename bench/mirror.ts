// What a mirror of Dexgate costs: its first sync, one edit and an idle poll, with a reader beside.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../test/e2e/support/plone.ts';
import { CLI, dexgateCall, editPage, importInto, lastPublicPage, startDexgate } from './dexgate.ts';
import { send } from './graphql.ts';
import { median } from './load.ts';
import { startDaemon } from './processes.ts';
import { GOAL_HEAD, goalRow, progress, table } from './report.ts';
import { pathOf } from './site.ts';
import { bytesWritten, memoryOf, processorMs } from './usage.ts';

const EDITS = 9;
const INTERVAL_MS = 1000;
const IDLE_POLLS = 20;

const get = (url: string): Promise<Response> =>
  fetch(url, { headers: { accept: 'application/json' } });

/** Reads until `isDone` says so of an answer. Gives the longest wait for one, in milliseconds. */
async function readUntil(url: string, isDone: (status: number) => boolean) {
  for (let longest = 0; ; await sleep(10)) {
    const asked = performance.now();
    const answer = await get(url);
    await answer.text();
    longest = Math.max(longest, performance.now() - asked);
    if (isDone(answer.status)) return longest;
  }
}

async function costs(scratch: string, count: number) {
  progress(`mirroring ${count} items`);
  await importInto(join(scratch, `upstream-${count}`), count);
  const upstream = await startDexgate(join(scratch, `upstream-${count}`));
  const path = lastPublicPage(count);
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const flags = ['--data', join(scratch, `mirror-${count}`), '--port', String(port)];
  const started = performance.now();
  const { pid, stop } = await startDaemon(
    process.execPath,
    [CLI, 'serve', ...flags, '--mirror', upstream.origin, '--interval', String(INTERVAL_MS / 1000)],
    { probe: () => get(`${origin}/@health`), stopSignal: 'SIGTERM' },
  );
  let peak = 0;
  let turn = 0;
  const firstWait = await readUntil(origin + path, (status) => {
    if (turn++ % 100 === 0) peak = Math.max(peak, memoryOf([pid]));
    return status === 200;
  });
  const firstSeconds = (performance.now() - started) / 1000;

  const revision = async (): Promise<number> =>
    JSON.parse(await (await get(`${origin}/@health`)).text()).revision;
  const editCosts: number[] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const [before, used] = [await revision(), processorMs(pid)];
    await editPage(upstream, path, `<p>Edit ${edit}</p>`);
    // The same number of polls and of requests for each edit, whenever it arrives.
    await sleep(2 * INTERVAL_MS);
    editCosts.push(processorMs(pid) - used);
    if ((await revision()) === before) throw new Error('The mirror missed an edit.');
  }
  const memory = memoryOf([pid]);
  const written = bytesWritten(pid);
  await sleep(IDLE_POLLS * INTERVAL_MS);
  const idleBytes = (bytesWritten(pid) - written) / IDLE_POLLS;

  // A twentieth of the site or more changes its path, in one sync.
  const rename = `mutation { renameContent(path: "${pathOf(0)}", shortName: "renamed") { path } }`;
  await send(upstream.origin, upstream.as('admin', dexgateCall(rename)));
  const laterWait = await readUntil(`${origin}/renamed`, (status) => status === 200);
  await stop();
  await upstream.stop();
  return {
    firstSeconds,
    firstWait,
    peak,
    edit: median(editCosts, Number),
    memory,
    idleBytes,
    laterWait,
  };
}

export async function mirrorCosts(scratch: string): Promise<void> {
  const small = await costs(scratch, 2000);
  const large = await costs(scratch, 100_000);
  const row = (label: string, pick: (one: typeof small) => number) => [
    label,
    pick(small),
    pick(large),
  ];
  table(
    ['A mirror of Dexgate', '2,000 items', '100,000 items'],
    [
      row('First sync, seconds', (one) => one.firstSeconds),
      row('First sync, longest wait of a reader, ms', (one) => one.firstWait),
      row('First sync, MB at most', (one) => one.peak),
      row('One edit, processor ms', (one) => one.edit),
      row('After the edits, MB', (one) => one.memory),
      row('Idle poll, KB written', (one) => one.idleBytes / 1024),
      row('A top folder renamed, longest wait of a reader, ms', (one) => one.laterWait),
    ],
  );
  const waits = [small, large].flatMap((one) => [one.firstWait, one.laterWait]);
  table(GOAL_HEAD, [
    goalRow('One edit, 100,000 over 2,000 items', large.edit / small.edit, { atMost: 2 }),
    goalRow('Memory at 100,000 items, MB', large.memory, { atMost: 300 }),
    goalRow('Longest wait of a reader, ms', Math.max(...waits), { atMost: 100 }),
  ]);
}
