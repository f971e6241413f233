// Ten minutes of mixed load. Any failed request ends it.
import { join } from 'node:path';
import { importInto, startDexgate } from './dexgate.ts';
import { drive } from './load.ts';
import { GOAL_HEAD, goalRow, progress, speedCell, table } from './report.ts';
import { memoryOf } from './usage.ts';
import { loadOf } from './workloads.ts';

const COUNT = 10_000;
const MINUTES = 10;

export async function soak(scratch: string): Promise<void> {
  const data = join(scratch, 'soak');
  await importInto(data, COUNT);
  const server = await startDexgate(data);
  const load = loadOf('mixed', server, COUNT);
  const rows: [minute: number, speed: string, megabytes: number][] = [];
  for (let minute = 1; minute <= MINUTES; minute++) {
    progress(`minute ${minute}`);
    const speed = await drive(load, 60);
    rows.push([minute, speedCell(speed), memoryOf(server.pids)]);
  }
  await server.stop();
  table(['Minute', 'Requests a second (p50, p99 in ms)', 'MB'], rows);
  const memory = rows.map(([, , megabytes]) => megabytes);
  const growth = Math.max(...memory.slice(MINUTES / 2)) / Math.max(...memory.slice(0, MINUTES / 2));
  table(GOAL_HEAD, [goalRow('most memory, second half over first', growth, { atMost: 1.1 })]);
}
