// What a site ten or a hundred times as large costs.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { checkAnswers } from './check-answers.ts';
import { importInto, startDexgate } from './dexgate.ts';
import { measure, median } from './load.ts';
import { GOAL_HEAD, goalRow, progress, speedCell, table } from './report.ts';
import { memoryOf } from './usage.ts';
import { loadOf } from './workloads.ts';

const SMALL = 10_000;
const GOALS = { page: 1.2, listing: 2, search: 4 };

async function startSeconds(data: string): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < 5; round++) {
    const server = await startDexgate(data);
    times.push(server.startSeconds);
    await server.stop();
  }
  return median(times, Number);
}

/** The goals are for 100,000 items, so another count gives only its figures. */
export async function growth(scratch: string, count: number): Promise<void> {
  const folder = (name: string): string => join(scratch, `${name}-${count}`);
  progress(`importing ${SMALL} and ${count} items`);
  const smallRate = SMALL / (await importInto(folder('small'), SMALL));
  const largeRate = count / (await importInto(folder('large'), count));
  const [emptyStart, largeStart] = [
    await startSeconds(folder('empty')),
    await startSeconds(folder('large')),
  ];
  const small = await startDexgate(folder('small'), ['--no-cache']);
  const large = await startDexgate(folder('large'), ['--no-cache']);
  const cached = await startDexgate(folder('large'));
  if (count <= 100_000) await checkAnswers(large, count);

  const [rows, goals]: [(string | number)[][], (string | number)[][]] = [[], []];
  for (const workload of ['page', 'listing', 'search'] as const) {
    progress(workload);
    const speeds = await measure({
      small: loadOf(workload, small, SMALL),
      large: loadOf(workload, large, count),
    });
    rows.push([workload, speedCell(speeds.small), speedCell(speeds.large)]);
    goals.push(
      goalRow(`${workload}, times slower`, speeds.small.rate / speeds.large.rate, {
        atMost: GOALS[workload],
      }),
    );
  }
  const { size } = statSync(join(folder('large'), 'site.mdb'));
  const { mixed } = await measure({ mixed: loadOf('mixed', cached, count) });
  table(
    ['', `${SMALL} items`, `${count} items`],
    [
      ...rows,
      ['mixed, cached', '', speedCell(mixed)],
      ['import, items a second', smallRate, largeRate],
      ['MB of memory', memoryOf(small.pids), memoryOf(large.pids)],
      ['MB of store', statSync(join(folder('small'), 'site.mdb')).size / 2 ** 20, size / 2 ** 20],
      ['seconds to the first answer', '', largeStart],
    ],
  );
  if (count === 100_000)
    table(GOAL_HEAD, [
      ...goals,
      goalRow('import, times slower for each item', smallRate / largeRate, { atMost: 1.2 }),
      goalRow('MB of memory after the mixed load, cache on', memoryOf(cached.pids), {
        atMost: 300,
      }),
      goalRow('first answer, times that of an empty site', largeStart / emptyStart, { atMost: 3 }),
    ]);
  await Promise.all([small.stop(), large.stop(), cached.stop()]);
}
