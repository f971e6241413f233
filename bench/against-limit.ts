// Dexgate with and without its result cache, against bare node:http.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePort } from '../test/e2e/support/plone.ts';
import { type Dexgate, importInto, startDexgate } from './dexgate.ts';
import { compareWithUncached, probe } from './freshness.ts';
import { type Load, measure } from './load.ts';
import { startDaemon } from './processes.ts';
import { GOAL_HEAD, goalRow, progress, speedCell, table } from './report.ts';
import { loadOf } from './workloads.ts';

const COUNT = 10_000;
const BARE_SERVER = fileURLToPath(new URL('bare-server.js', import.meta.url));

async function meanBytes({ origin, calls }: Load, samples = 200): Promise<number> {
  let total = 0;
  for (const call of calls.slice(0, samples))
    total += (await (await fetch(origin + call.path, call)).arrayBuffer()).byteLength;
  return Math.round(total / samples);
}

async function pages(plain: Dexgate, cached: Dexgate) {
  const page = loadOf('page', plain, COUNT);
  const [port, bytes] = [await freePort(), await meanBytes(page)];
  const origin = `http://127.0.0.1:${port}`;
  const bare = await startDaemon(process.execPath, [BARE_SERVER, `${port}`, `${bytes}`], {
    probe: () => fetch(origin),
    stopSignal: 'SIGTERM',
  });
  progress(`pages of ${bytes} bytes`);
  return measure({
    'bare node:http': { ...page, origin },
    'page, cached': { ...page, origin: cached.origin },
    page,
    'page, logged in': { ...page, calls: page.calls.map((call) => plain.as('member', call)) },
  }).finally(bare.stop);
}

async function mixed(plain: Dexgate, cached: Dexgate) {
  progress('mixed');
  const [load, done] = [loadOf('mixed', cached, COUNT), new AbortController()];
  const [speeds, during] = await Promise.all([
    measure({ mixed: loadOf('mixed', plain, COUNT), 'mixed, cached': load }).finally(() =>
      done.abort(),
    ),
    probe(cached, COUNT, done.signal),
  ]);
  const after = await compareWithUncached(cached, plain, load.calls);
  return { speeds, checked: during.checked + after.checked, stale: during.stale + after.stale };
}

export async function againstLimit(scratch: string): Promise<void> {
  const data = join(scratch, 'limit');
  await importInto(data, COUNT);
  const plain = await startDexgate(data, ['--no-cache']);
  const cached = await startDexgate(data);
  const read = await pages(plain, cached);
  const { speeds, checked, stale } = await mixed(plain, cached);
  await Promise.all([plain.stop(), cached.stop()]);

  const all = { ...read, ...speeds };
  const ratio = (one: keyof typeof all, other: keyof typeof all): number =>
    all[one].rate / all[other].rate;
  table(
    ['Workload', 'Requests a second (p50, p99 in ms)'],
    Object.entries(all).map(([name, speed]) => [name, speedCell(speed)]),
  );
  table(GOAL_HEAD, [
    goalRow('page, % of the limit', 100 * ratio('page', 'bare node:http'), { atLeast: 25 }),
    goalRow('page, cached, % of the limit', 100 * ratio('page, cached', 'bare node:http'), {
      atLeast: 80,
    }),
    goalRow('page, times slower when logged in', ratio('page', 'page, logged in'), { atMost: 1.3 }),
    goalRow('mixed, times faster when cached', ratio('mixed, cached', 'mixed'), { atLeast: 2 }),
    goalRow(`mixed, stale answers among ${checked} checked`, stale, { atMost: 0 }),
  ]);
}
