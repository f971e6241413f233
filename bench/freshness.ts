// Looks for stale answers while and after a load runs.
import { setTimeout as sleep } from 'node:timers/promises';
import { type Dexgate, dexgateCall } from './dexgate.ts';
import { send } from './graphql.ts';
import { seeded } from './site.ts';
import type { Call } from './system.ts';
import { argumentsOf } from './workloads.ts';

const RETITLE = `mutation ($path: String!, $title: String!) {
  updateFolder(path: $path, input: { title: $title }) { path }
}`;

export interface Freshness {
  checked: number;
  stale: number;
}

/** Until `signal` aborts, it retitles a page that was just read, and reads it again at once. */
export async function probe(
  server: Dexgate,
  count: number,
  signal: AbortSignal,
): Promise<Freshness> {
  const random = seeded(4);
  const tally = { checked: 0, stale: 0 };
  while (!signal.aborted) {
    const [path, title] = [argumentsOf.page(random, count), `Edit ${tally.checked++}`];
    const { call, answer } = server.page(path);
    await send(server.origin, call);
    await send(server.origin, server.as('admin', dexgateCall(RETITLE, { path, title })));
    if (answer({ data: await send(server.origin, call) }).title !== title) tally.stale++;
    await sleep(100);
  }
  return tally;
}

/** Both serve one store, and the second has no result cache. */
export async function compareWithUncached(
  cached: Dexgate,
  plain: Dexgate,
  calls: Call[],
): Promise<Freshness> {
  const reads = new Map(
    calls.filter(({ headers }) => !headers.authorization).map((call) => [call.body, call]),
  );
  let stale = 0;
  for (const call of reads.values()) {
    const [one, other] = await Promise.all([cached, plain].map(({ origin }) => send(origin, call)));
    if (JSON.stringify(one) !== JSON.stringify(other)) stale++;
  }
  return { checked: reads.size, stale };
}
