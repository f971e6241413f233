import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { installPlone, type PloneVersion, venvOf } from './plone-install.ts';

const run = promisify(execFile);
const START_TIMEOUT_MS = 180_000;

/** Plone's own, once `launch` has installed it. */
export const VOLTO_PROFILE = join(
  venvOf('6.2'),
  'lib/python3.11/site-packages/plone/volto/profiles/default',
);

export const PLONE_ADMIN = { username: 'admin', password: 'admin' };

export interface Plone {
  /** Makes an empty site and gives its URL. A classic one is closed to visitors. */
  createSite(distribution: 'classic' | 'volto'): Promise<string>;
  stop(): Promise<void>;
}

/** Starts a real Plone, or uses the Zope at `DEXGATE_TEST_PLONE_URL` and removes our sites after. */
export async function startPlone(): Promise<Plone> {
  const given = process.env.DEXGATE_TEST_PLONE_URL;
  const zope = given ? { url: given.replace(/\/$/, ''), stop: undefined } : await launch();
  const sites: string[] = [];
  return {
    async createSite(distribution) {
      const id = `site-${randomUUID().slice(0, 8)}`;
      await asAdmin('POST', `${zope.url}/@sites/${distribution}`, {
        site_id: id,
        title: 'Test site',
        default_language: 'en',
        portal_timezone: 'UTC',
        setup_content: false,
      });
      sites.push(id);
      return `${zope.url}/${id}`;
    },
    async stop() {
      if (zope.stop) return zope.stop();
      for (const id of sites) await asAdmin('DELETE', `${zope.url}/${id}`);
    },
  };
}

/** One REST call as the administrator. Gives the answer's JSON, or an empty object. */
export async function asAdmin(method: string, url: string, body?: object) {
  const response = await fetch(url, {
    method,
    headers: {
      accept: 'application/json',
      'content-type': 'application/json',
      authorization: `Basic ${btoa(`${PLONE_ADMIN.username}:${PLONE_ADMIN.password}`)}`,
    },
    body: body && JSON.stringify(body),
  });
  const text = await response.text();
  if (!response.ok) throw new Error(`${method} ${url} answered ${response.status}: ${text}`);
  return (text.startsWith('{') ? JSON.parse(text) : {}) as Record<string, unknown>;
}

/** Starts a Zope in a temporary home, which `prepare` may fill or configure first. */
export async function launch(
  prepare?: (home: string) => Promise<void>,
  version: PloneVersion = '6.2',
  timeZone = 'UTC',
) {
  const venv = await installPlone(version);
  const home = await mkdtemp(join(tmpdir(), 'dexgate-plone-'));
  const user = `${PLONE_ADMIN.username}:${PLONE_ADMIN.password}`;
  await run(join(venv, 'bin/mkwsgiinstance'), ['-d', home, '-u', user]);
  const port = await freePort();
  const ini = join(home, 'etc/zope.ini');
  await edit(ini, /^port = .*/m, `port = ${port}\nthreads = 1`);
  // Without a blob folder every upload fails.
  await edit(join(home, 'etc/zope.conf'), /<filestorage>/, `$&\nblob-dir ${home}/var/blobs`);

  // With the default of 5,000 objects, a site of 2,000 items is read from disk again and again.
  await edit(join(home, 'etc/zope.conf'), /<zodb_db main>/, '$&\ncache-size 500000');
  await prepare?.(home);

  const child = spawn(join(venv, 'bin/runwsgi'), [ini], {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...process.env, TZ: timeZone },
  });
  const closed = once(child, 'close');
  async function stop() {
    child.kill('SIGKILL');
    await closed;
    await rm(home, { recursive: true, force: true });
  }

  const url = `http://127.0.0.1:${port}`;
  await untilReady(url, child).catch(async (error: unknown) => {
    await stop();
    throw error;
  });
  return { url, home, pid: Number(child.pid), stop };
}

async function untilReady(url: string, child: ChildProcess): Promise<void> {
  let log = '';
  child.stderr?.on('data', (chunk) => {
    log = `${log}${chunk}`.slice(-4000);
  });
  const deadline = Date.now() + START_TIMEOUT_MS;
  while (child.exitCode === null && Date.now() < deadline) {
    if (
      await fetch(url).then(
        (answer) => answer.text(),
        () => false,
      )
    )
      return;
    await sleep(500);
  }
  throw new Error(`Plone did not start:\n${log}`);
}

export async function edit(file: string, pattern: RegExp, replacement: string): Promise<void> {
  await writeFile(file, (await readFile(file, 'utf8')).replace(pattern, replacement));
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
