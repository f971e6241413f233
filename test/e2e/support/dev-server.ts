import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { holding, photo } from '../../source-plugin/support/blocks.ts';
import { addItem, startDemo } from '../../support/site.ts';
import { freePort } from './plone.ts';

/** Eleventy's server has no option for its host. */
const ON_LOOPBACK = `import { Server } from 'node:net';
const { listen } = Server.prototype;
Server.prototype.listen = function (to, ...rest) {
  return listen.call(this, typeof to === 'object' ? { ...to, host: '127.0.0.1' } : to, ...rest);
};`;

/** Runs an installed example's development server, and edits the site behind it. */
export async function expectLiveUpdates(example: string, command: string[]): Promise<void> {
  const site = await startDemo();
  const port = await freePort();
  const preload = `data:text/javascript,${encodeURIComponent(ON_LOOPBACK)}`;
  const server = spawn(process.execPath, ['--import', preload, ...command, `--port=${port}`], {
    cwd: resolve('examples', example),
    env: {
      PATH: process.env.PATH,
      PLONE_URL: site.url,
      ASTRO_TELEMETRY_DISABLED: '1',
      ASTRO_DISABLE_UPDATE_CHECK: 'true',
    },
  });
  const closed = once(server, 'close');
  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text));
  onTestFinished(({ task }) => {
    server.kill('SIGKILL');
    if (task.result?.state === 'fail') console.log(log);
  });
  const get = (path: string) => fetch(`http://127.0.0.1:${port}${path}`);
  const page = async (path: string) => (await get(path)).text();
  const status = async (path: string) => (await get(path)).status;
  await expect.poll(async () => server.exitCode ?? status('/programme/')).toBeDefined();
  expect(await status('/programme/')).toBe(200);

  await site.send('PATCH', '/news/tickets', { title: 'Edited title' });
  await expect.poll(() => page('/news/tickets/')).toContain('Edited title');

  await addItem(site, '/fresh.jpg', { '@type': 'Image', image: await photo('navy') });
  await addItem(site, '/fresh', {
    '@type': 'Document',
    ...holding({ '@type': 'image', url: '/fresh.jpg' }),
  });
  await site.send('POST', '/fresh/@workflow/publish', {});
  await site.send('POST', '/programme/@workflow/retract', {});
  await expect.poll(() => page('/fresh/')).toContain('.avif');
  const picture = /\/_plone\/[^ "]+photo-\d+\.avif/.exec(await page('/fresh/'))?.[0] ?? '';
  await expect.poll(() => status(picture)).toBe(200);
  await expect.poll(() => status('/programme/')).toBe(404);

  await site.close();
  await expect.poll(() => log).toContain('Live updates are paused');
  expect(await page('/news/tickets/')).toContain('Edited title');
  server.kill('SIGINT');
  await closed;
}
