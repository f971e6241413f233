// Moves and retracts a folder of 10,000 items while a visitor keeps reading.
import { join } from 'node:path';
import { type Dexgate, dexgateCall, importInto, startDexgate } from './dexgate.ts';
import { send } from './graphql.ts';
import { progress, table } from './report.ts';
import { pathOf } from './site.ts';

const COUNT = 10_000;
const TOP_LEVEL = 20;

const COUNTS = `{
  a: search(where: { path: { under: "/a" } }) { totalCount }
  b: search(where: { path: { under: "/b" } }) { totalCount }
}`;

const asAdmin = (server: Dexgate, mutation: string): Promise<unknown> =>
  send(server.origin, server.as('admin', dexgateCall(`mutation { ${mutation} { path } }`)));

async function watched(
  server: Dexgate,
  label: string,
  mutation: string,
): Promise<(string | number)[]> {
  progress(label);
  const look = async (): Promise<string> =>
    JSON.stringify(await send(server.origin, dexgateCall(COUNTS)));
  const [before, seen, waits] = [await look(), [] as string[], [] as number[]];
  const started = performance.now();
  let seconds = 0;
  const write = asAdmin(server, mutation).finally(() => {
    seconds = (performance.now() - started) / 1000;
  });
  while (seconds === 0) {
    const asked = performance.now();
    seen.push(await look());
    waits.push(performance.now() - asked);
  }
  await write;
  const after = await look();
  if (before === after) throw new Error(`The ${label} changed nothing.`);
  const halfDone = seen.filter((counts) => counts !== before && counts !== after).length;
  return [label, seconds, seen.length, Math.max(...waits), halfDone];
}

export async function largeFolder(scratch: string): Promise<void> {
  const data = join(scratch, 'folder');
  await importInto(data, COUNT);
  const server = await startDexgate(data, ['--no-cache']);
  for (const name of ['a', 'b']) {
    await asAdmin(server, `createFolder(parent: "/", input: { title: "${name}" })`);
    await asAdmin(server, `transitionContent(path: "/${name}", transition: "publish")`);
  }
  for (let index = 0; index < TOP_LEVEL; index++)
    await asAdmin(server, `moveContent(path: "${pathOf(index)}", to: "/a")`);
  table(
    [
      'A folder of 10,000',
      'Seconds',
      'Reads meanwhile',
      'Slowest read, ms',
      'Reads that saw a part',
    ],
    [
      await watched(server, 'move', 'moveContent(path: "/a", to: "/b")'),
      await watched(
        server,
        'retraction',
        'transitionContent(path: "/b/a", transition: "retract", includeChildren: true)',
      ),
    ],
  );
  await server.stop();
}
