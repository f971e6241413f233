// How long the costliest requests hold up another reader, under a heap of 256 MB.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { importSite } from '../server/index.ts';
import { freePort } from '../test/e2e/support/plone.ts';
import { heavyRequests } from '../test/support/heavy-requests.ts';
import { writeHeavySite } from '../test/support/heavy-site.ts';
import { CLI } from './dexgate.ts';
import { startDaemon } from './processes.ts';
import { GOAL_HEAD, goalRow, progress, table } from './report.ts';
import { memoryOf } from './usage.ts';

const ITEMS = 20_000;
const REQUESTS = 300;
const GOAL_MS = 250;

/** In a thread of its own, since making and reading the large requests would hold it up too. */
function startReader(url: string): { takeLongestWait(): number; stop(): Promise<number> } {
  const longest = new Int32Array(new SharedArrayBuffer(4));
  const script = `
    const { workerData: { url, longest } } = require('node:worker_threads');
    (async () => {
      for (;;) {
        const asked = performance.now();
        await (await fetch(url, { headers: { accept: 'application/json' } })).text();
        longest[0] = Math.max(longest[0], performance.now() - asked);
        await new Promise((done) => setTimeout(done, 5));
      }
    })();`;
  const worker = new Worker(script, { eval: true, workerData: { url, longest } });
  return { takeLongestWait: () => Atomics.exchange(longest, 0, 0), stop: () => worker.terminate() };
}

export async function budgets(scratch: string): Promise<void> {
  progress(`importing ${ITEMS} long pages`);
  const source = join(scratch, 'heavy-export');
  const data = join(scratch, 'heavy');
  mkdirSync(source);
  await importSite(writeHeavySite(source, ITEMS), { data, onWarning() {} });
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const flags = ['--data', data, '--port', String(port), '--addon', 'jsonapi'];
  const { pid, stop } = await startDaemon(
    process.execPath,
    ['--max-old-space-size=256', CLI, 'serve', ...flags],
    { probe: () => fetch(`${origin}/@health`), stopSignal: 'SIGTERM' },
  );
  // The first query builds the schema.
  await fetch(`${origin}/graphql?query={__typename}`);
  const reader = startReader(`${origin}/f0/p1`);
  const pause = () => new Promise((done) => setTimeout(done, 30));
  const runs: { wait: number; ms: number; isRefused: boolean; memory: number }[] = [];
  for (const { label, send } of heavyRequests(
    Number(process.env.DEXGATE_TEST_SEED ?? 1),
    REQUESTS,
  )) {
    await pause();
    reader.takeLongestWait();
    const started = performance.now();
    const { start } = await send(origin);
    const ms = performance.now() - started;
    await pause();
    const wait = reader.takeLongestWait();
    if (wait > GOAL_MS) progress(`${wait} ms beside request ${label}`);
    runs.push({ wait, ms, isRefused: / at most|too many/i.test(start), memory: memoryOf([pid]) });
  }
  await reader.stop();
  await stop();

  const rowOf = (label: string, some: typeof runs) => [
    label,
    some.length,
    some.map(({ ms }) => ms).sort((a, b) => a - b)[some.length >> 1] ?? 0,
    ...(['ms', 'wait', 'memory'] as const).map((key) => Math.max(...some.map((run) => run[key]))),
  ];
  table(
    [
      'Requests',
      'Count',
      'Median, ms',
      'Longest, ms',
      'Longest wait of a reader, ms',
      'MB at most',
    ],
    [
      rowOf(
        'Answered',
        runs.filter(({ isRefused }) => !isRefused),
      ),
      rowOf(
        'Refused',
        runs.filter(({ isRefused }) => isRefused),
      ),
    ],
  );
  const longest = Math.max(...runs.map(({ wait }) => wait));
  table(GOAL_HEAD, [goalRow('Longest wait of a reader, ms', longest, { atMost: GOAL_MS })]);
}
