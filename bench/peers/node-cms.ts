// Installs, builds, loads and starts a Node CMS that keeps its content in PostgreSQL.
import { randomUUID } from 'node:crypto';
import { cp, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePort } from '../../test/e2e/support/plone.ts';
import { cached, digestOf } from '../cache.ts';
import { graphqlCall, send } from '../graphql.ts';
import { run, startDaemon } from '../processes.ts';
import type { System } from '../system.ts';
import { type ItemTable, itemsSql } from './items-sql.ts';
import { type Postgres, postgresVersion, startPostgres } from './postgres.ts';

export const EDITOR = { email: 'editor@example.org', password: randomUUID() };

const ENV = {
  ...process.env,
  NODE_ENV: 'production',
  SECRET: randomUUID(),
  EDITOR_EMAIL: EDITOR.email,
  EDITOR_PASSWORD: EDITOR.password,
  CHECKPOINT_DISABLE: '1',
  KEYSTONE_TELEMETRY_DISABLED: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  // Keeps Prisma from downloading its migration engine, which is never run.
  PRISMA_SCHEMA_ENGINE_BINARY: '/bin/false',
};

export interface NodeCms {
  /** In lower case, it names the project's folder beside this file. */
  name: string;
  /** The dependency whose version is reported. */
  mainPackage: string;
  table: ItemTable;
  createTables(database: Postgres, project: { cwd: string; env: NodeJS.ProcessEnv }): Promise<void>;
  /** Arguments for `node`, with no wrapper between, so that the pid is the server's. */
  serverArgs: string[];
  /** Logs in as `EDITOR`, and gives the requests. */
  connect(origin: string): Promise<Pick<System, 'page' | 'listing' | 'search' | 'create'>>;
}

export async function startNodeCms(cms: NodeCms, count: number): Promise<System> {
  // Asked first, so that a missing PostgreSQL shows before minutes of installing.
  const postgres = postgresVersion();
  const cwd = await builtProject(cms.name.toLowerCase());
  const { dependencies } = JSON.parse(await readFile(join(cwd, 'package.json'), 'utf8'));
  const database = await startPostgres(await loadedCluster(cms, cwd, postgres, count));
  const running: Pick<System, 'stop'>[] = [database];
  async function stop(): Promise<void> {
    for (const part of running) await part.stop();
  }

  try {
    const port = await freePort();
    const origin = `http://127.0.0.1:${port}`;
    const server = await startDaemon(process.execPath, cms.serverArgs, {
      cwd,
      env: { ...ENV, DATABASE_URL: database.url, PORT: String(port) },
      probe: () => send(origin, graphqlCall('{ __typename }', {})),
      stopSignal: 'SIGKILL',
    });
    running.unshift(server);
    return {
      name: `${cms.name} ${dependencies[cms.mainPackage]}`,
      origin,
      pids: [server.pid, database.pid],
      ...(await cms.connect(origin)),
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function builtProject(folder: string): Promise<string> {
  const source = fileURLToPath(new URL(folder, import.meta.url));
  return cached(`${folder}-${digestOf(await textsIn(source))}`, async (cwd) => {
    await cp(source, cwd, { recursive: true });
    await run('npm', ['install', '--ignore-scripts', '--no-audit', '--prefer-offline'], {
      cwd,
      env: ENV,
    });
    await run('npm', ['run', 'build'], { cwd, env: ENV });
  });
}

async function textsIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile()).map((f) => join(f.parentPath, f.name));
  return Promise.all(files.sort().map((file) => readFile(file, 'utf8')));
}

async function loadedCluster(
  cms: NodeCms,
  cwd: string,
  postgres: string,
  count: number,
): Promise<string> {
  const script = itemsSql(cms.table, count);
  // The script holds the seeded site, and the project's folder is named after its sources.
  const name = `${cms.name.toLowerCase()}-data-${count}-${digestOf([script, cwd, postgres])}`;
  const folder = await cached(name, async (target) => {
    const database = await startPostgres();
    try {
      await cms.createTables(database, { cwd, env: { ...ENV, DATABASE_URL: database.url } });
      await database.sql(script);
    } catch (error) {
      await database.stop();
      throw error;
    }
    await database.stop(join(target, 'cluster'));
  });
  return join(folder, 'cluster');
}
