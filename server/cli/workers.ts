// `serve --workers N`: one process prepares the site and follows the log, and N answer requests.
import cluster, { type Worker } from 'node:cluster';
import { once } from 'node:events';
import { badInput, messageOf } from '../../schema/errors.ts';
import { type Config, printWarning } from '../config.ts';
import { joinDexgate, leadDexgate } from '../dexgate.ts';
import { listen } from '../serve.ts';

type Report = { url: string } | { error: string } | 'sync';
type Order = { isFailing: boolean };

/** So that a worker which cannot start does not take a whole core with its attempts. */
const REPLACE_AFTER_MS = 500;

const living = (): Worker[] =>
  Object.values(cluster.workers ?? {}).filter((worker) => worker !== undefined);

// The other side may have just died, which its exit reports.
const order = (worker: Worker, message: Order): unknown => worker.send(message, () => {});
const report = (message: Report): unknown => process.send?.(message, () => {});

export async function lead(
  config: Config,
  showPassword: (password: string | undefined) => void,
): Promise<{ url: string; close(): Promise<void> }> {
  const { workers = 1, onWarning = printWarning } = config;
  let [isFailing, isClosing] = [false, false];
  const dexgate = await leadDexgate(config, (follower) => {
    cluster.on('message', (_, message: Report) => message === 'sync' && follower.request());
    follower.onSettled = () => {
      isFailing = follower.isFailing;
      for (const worker of living()) order(worker, { isFailing });
    };
  });
  showPassword(dexgate.generatedPassword);

  const start = (): Promise<string> =>
    new Promise((resolve, reject) => {
      const worker = cluster.fork();
      worker.once('exit', () => reject(badInput('A worker ended before it could listen.')));
      worker.on('message', (message: Report) => {
        if (message === 'sync') return;
        if ('error' in message) return reject(badInput(message.error));
        order(worker, { isFailing });
        resolve(message.url);
      });
    });

  async function close(): Promise<void> {
    isClosing = true;
    const exits = living().map((worker) => worker.isDead() || once(worker, 'exit'));
    for (const worker of living()) worker.process.kill('SIGTERM');
    await Promise.all(exits);
    await dexgate.close();
  }

  try {
    const [url = ''] = await Promise.all(Array.from({ length: workers }, start));
    cluster.on('exit', (worker, code, signal) => {
      // Ctrl-C reaches the workers too, and may do so first.
      setTimeout(() => {
        if (isClosing) return;
        onWarning(`Worker ${worker.process.pid} ended (${signal ?? code}), so another starts.`);
        start().catch((error) => isClosing || onWarning(messageOf(error)));
      }, REPLACE_AFTER_MS).unref();
    });
    return { url, close };
  } catch (error) {
    await close();
    throw error;
  }
}

export async function work(config: Config): Promise<void> {
  const follower = config.mirror && { isFailing: false, request: () => void report('sync') };
  process.on('message', (message: Order) => Object.assign(follower ?? {}, message));
  try {
    const server = await listen(config, () => joinDexgate(config, follower));
    // Ctrl-C and the leader may both send one.
    new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve))
      .then(() => server.close())
      .finally(() => cluster.worker?.disconnect());
    report({ url: server.url });
  } catch (error) {
    report({ error: messageOf(error) });
    cluster.worker?.disconnect();
  }
}
