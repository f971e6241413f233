// A private PostgreSQL cluster on loopback.
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { freePort } from '../../test/e2e/support/plone.ts';
import { run, startDaemon } from '../processes.ts';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';
const PASSWORD_FILE = 'password';

// `fsync` and `synchronous_commit` keep their defaults: an answered write is on disk.
const SETTINGS = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'shared_buffers=512MB',
  // The data is in memory, so a random read costs about what a sequential one does.
  'random_page_cost=1.1',
  // Compiling a plan or starting workers takes longer than these queries do.
  'jit=off',
  'max_parallel_workers_per_gather=0',
];

export interface Postgres {
  url: string;
  pid: number;
  sql(script: string): Promise<void>;
  /** With `saveTo`, keeps a copy of the cluster for a later `startPostgres`. */
  stop(saveTo?: string): Promise<void>;
}

/** Starts an empty cluster, or a copy of a saved one. */
export async function startPostgres(saved?: string): Promise<Postgres> {
  const [bin, owner, port] = [binFolder(), clusterOwner(), await freePort()];
  // Not in the project's cache, which the `postgres` user may be unable to reach.
  const home = await mkdtemp(join(tmpdir(), 'dexgate-postgres-'));
  const asOwner = { ...owner, cwd: home };
  const remove = () => rm(home, { recursive: true, force: true });
  try {
    if (saved) await cp(saved, home, { recursive: true });
    else await writeFile(join(home, PASSWORD_FILE), randomUUID(), { mode: 0o600 });
    if (owner) await run('chown', ['-R', `${owner.uid}:${owner.gid}`, home]);
    // The C locale compares and folds text the fastest.
    const init = `-U bench -A scram-sha-256 --pwfile ${PASSWORD_FILE} -E UTF8 --locale C data`;
    if (!saved) await run(join(bin, 'initdb'), init.split(' '), asOwner);

    const password = await readFile(join(home, PASSWORD_FILE), 'utf8');
    const url = `postgres://bench:${password}@127.0.0.1:${port}/postgres`;
    const sql = (script: string) =>
      run(join(bin, 'psql'), ['-Xq', '-v', 'ON_ERROR_STOP=1', url], { input: script });
    const daemon = await startDaemon(
      join(bin, 'postgres'),
      ['-D', 'data', '-p', String(port), ...SETTINGS.flatMap((setting) => ['-c', setting])],
      { ...asOwner, probe: () => sql('SELECT 1'), stopSignal: 'SIGINT' },
    );
    return {
      url,
      pid: daemon.pid,
      sql,
      async stop(saveTo) {
        await daemon.stop();
        if (saveTo) await cp(home, saveTo, { recursive: true });
        await remove();
      },
    };
  } catch (error) {
    await remove();
    throw error;
  }
}

/** Such as `postgres (PostgreSQL) 15.8`. A saved cluster runs only on the major that made it. */
export const postgresVersion = (): string =>
  execFileSync(join(binFolder(), 'postgres'), ['--version'], { encoding: 'utf8' }).trim();

function binFolder(): string {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [];
  const folders = [
    ...versions.sort((a, b) => Number(b) - Number(a)).map((v) => join(DEBIAN_VERSIONS, v, 'bin')),
    ...(process.env.PATH ?? '').split(delimiter),
  ];
  const found = folders.find((folder) =>
    ['initdb', 'postgres', 'psql'].every((tool) => existsSync(join(folder, tool))),
  );
  if (found) return found;
  throw new Error(
    'Keystone and Payload need PostgreSQL. Install it, or put initdb, postgres and psql on PATH.',
  );
}

/** PostgreSQL refuses to run as root. */
function clusterOwner(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const idOf = (flag: string) => Number(execFileSync('id', [flag, 'postgres']));
  return { uid: idOf('-u'), gid: idOf('-g') };
}
