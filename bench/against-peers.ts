// Dexgate without its result cache, against Plone, Keystone and Payload.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chart, type Panel } from './chart.ts';
import { checkAnswers } from './check-answers.ts';
import { importInto, startDexgate } from './dexgate.ts';
import { measure, type Speed } from './load.ts';
import { keystonePeer } from './peers/keystone.ts';
import { payloadPeer } from './peers/payload.ts';
import { plonePeer } from './peers/plone.ts';
import { GOAL_HEAD, goalRow, progress, speedCell, table } from './report.ts';
import type { Start } from './system.ts';
import { memoryOf } from './usage.ts';
import { loadOf, type Workload } from './workloads.ts';

const COUNT = 10_000;
// The writes come last, so that every system's reads meet the same content.
const WORKLOADS: Workload[] = ['page', 'listing', 'search', 'mixed', 'create'];

interface Figures {
  name: string;
  speeds: Record<Workload, Speed>;
  memory: number;
  importSeconds: number | undefined;
}

async function figuresOf(start: Start): Promise<Figures> {
  const system = await start(COUNT);
  try {
    await checkAnswers(system, COUNT);
    const speeds: [Workload, Speed][] = [];
    let memory = 0;
    for (const workload of WORKLOADS) {
      progress(`${system.name}: ${workload}`);
      speeds.push([workload, (await measure({ only: loadOf(workload, system, COUNT) })).only]);
      if (workload === 'search') memory = memoryOf(system.pids);
    }
    const { name, importSeconds } = system;
    return { name, memory, importSeconds, speeds: Object.fromEntries(speeds) as Figures['speeds'] };
  } finally {
    await system.stop();
  }
}

export async function againstPeers(scratch: string): Promise<void> {
  const data = join(scratch, 'peers');
  const dexgate = await figuresOf(async (count) => ({
    importSeconds: await importInto(data, count),
    ...(await startDexgate(data, ['--no-cache'])),
  }));
  const plone = await figuresOf(plonePeer);
  const graphql = [await figuresOf(keystonePeer), await figuresOf(payloadPeer)];
  const all = [dexgate, ...graphql, plone];
  table(
    ['Requests a second (p50, p99 in ms)', ...WORKLOADS, 'MB'],
    all.map(({ name, speeds, memory }) => [
      name,
      ...WORKLOADS.map((one) => speedCell(speeds[one])),
      memory,
    ]),
  );

  const times = (workload: Workload, peers: Figures[]): number =>
    dexgate.speeds[workload].rate / Math.max(...peers.map(({ speeds }) => speeds[workload].rate));
  table(GOAL_HEAD, [
    ...(['page', 'listing', 'search'] as const).flatMap((workload) => [
      goalRow(`${workload}, times Plone`, times(workload, [plone]), { atLeast: 50 }),
      goalRow(`${workload}, times the fastest GraphQL peer`, times(workload, graphql), {
        atLeast: 10,
      }),
    ]),
    goalRow('create, times Plone', times('create', [plone]), { atLeast: 100 }),
    goalRow('create, times the fastest peer', times('create', graphql), { atLeast: 3 }),
    goalRow('import, times Plone', Number(plone.importSeconds) / Number(dexgate.importSeconds), {
      atLeast: 100,
    }),
  ]);
  const panels = WORKLOADS.filter((workload) => workload !== 'mixed').map(
    (workload): Panel => [workload, all.map(({ name, speeds }) => [name, speeds[workload].rate])],
  );
  writeFileSync(
    new URL('../docs/performance.svg', import.meta.url),
    chart('Requests a second: 10,000 items, one process, no result cache', panels),
  );
}
