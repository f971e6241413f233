import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { cleanUps, folderOf, tempFolder } from '../../support/files.ts';
import { freePort } from './plone.ts';

// Debian puts it where only root looks.
const env = { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/sbin` };

/** Three nodes of the `nats-server` on PATH, each of which can be killed and started again. */
export async function natsCluster() {
  const places = [];
  for (let at = 0; at < 3; at++)
    places.push({ port: await freePort(), route: `nats://127.0.0.1:${await freePort()}` });
  const nodes = places.map(({ port, route }, at) => {
    const flags = {
      addr: '127.0.0.1',
      port,
      name: `n${at}`,
      store_dir: tempFolder(),
      user: 'site',
      pass: 'nats-secret',
      cluster_name: 'test',
      cluster: route,
      routes: places.map((place) => place.route).join(','),
    };
    const args = Object.entries(flags).flatMap(([name, value]) => [`--${name}`, `${value}`]);
    let child = null;
    const kill = () => child?.kill('SIGKILL') && once(child, 'exit');
    cleanUps.push(kill);
    const start = () => {
      child = spawn('nats-server', ['--jetstream', ...args], { env, stdio: 'ignore' });
      return once(child, 'spawn');
    };
    return { start, kill };
  });
  await Promise.all(nodes.map((node) => node.start()));
  return { nodes, urls: places.map(({ port }) => `nats://site:nats-secret@127.0.0.1:${port}`) };
}

/** One node, with these lines in its configuration file. Gives its port. */
export async function natsServer(lines) {
  const port = await freePort();
  const config = join(folderOf({ 'nats.conf': lines }), 'nats.conf');
  const args = ['-js', '-a', '127.0.0.1', '-p', `${port}`, '-sd', tempFolder(), '-c', config];
  const child = spawn('nats-server', args, { env, stdio: 'ignore' });
  cleanUps.push(() => child.kill('SIGKILL') && once(child, 'exit'));
  await once(child, 'spawn');
  return port;
}
