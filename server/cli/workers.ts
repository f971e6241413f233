// `serve --workers N`: one process prepares the site and follows the log, and N answer requests.
import cluster, { type Worker } from 'node:cluster';
import { once } from 'node:events';
import { badInput, messageOf } from '../../schema/errors.ts';
import { type Config, printWarning } from '../app/config.ts';
import { type Dexgate, joinDexgate, leadDexgate } from '../app/dexgate.ts';
import { listen } from '../app/serve.ts';
import type { FirstSync } from '../http/first-sync.ts';
import { clearProgress, showFirstSync } from './terminal.ts';

type Report = { url: string } | { error: string } | 'sync' | 'listening';
/** A worker opens the site once it is told how the syncs are going. */
type Order = { isFailing: boolean } | { firstSync: FirstSync };

/** So that a worker which cannot start does not take a whole core with its attempts. */
const REPLACE_AFTER_MS = 500;

const PROGRESS_EVERY_MS = 250;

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
  let isClosing = false;
  let dexgate: Dexgate | undefined;
  let latest: Order | undefined;
  let toldAt = 0;
  const tell = (message: Order): void => {
    latest = message;
    for (const worker of living()) order(worker, message);
  };

  const start = (): Promise<string> =>
    new Promise((resolve, reject) => {
      const worker = cluster.fork();
      worker.once('exit', () => reject(badInput('A worker ended before it could listen.')));
      worker.on('message', (message: Report) => {
        if (message === 'sync') return;
        if (message === 'listening') return void (latest && order(worker, latest));
        if ('error' in message) reject(badInput(message.error));
        else resolve(message.url);
      });
    });
  let starting: Promise<string[]> | undefined;
  function startAll(): Promise<string[]> {
    starting ??= Promise.all(Array.from({ length: workers }, start));
    // It is awaited once the site is open.
    starting.catch(() => {});
    return starting;
  }

  async function close(): Promise<void> {
    isClosing = true;
    const exits = living().map((worker) => worker.isDead() || once(worker, 'exit'));
    for (const worker of living()) worker.process.kill('SIGTERM');
    await Promise.all(exits);
    await dexgate?.close();
  }

  try {
    dexgate = await leadDexgate(config, {
      onFollow(follower) {
        cluster.on('message', (_, message: Report) => message === 'sync' && follower.request());
        follower.onSettled = () => tell({ isFailing: follower.isFailing });
      },
      onFirstSync(firstSync) {
        startAll();
        if (!config.log) showFirstSync(firstSync);
        if (Date.now() - toldAt < PROGRESS_EVERY_MS) return;
        toldAt = Date.now();
        tell({ firstSync });
      },
    });
    clearProgress();
    showPassword(dexgate.generatedPassword);
    tell({ isFailing: false });
    const [url = ''] = await startAll();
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
  const untilOpen = (onFirstSync: (progress: FirstSync) => void): Promise<void> =>
    new Promise((resolve) => {
      process.on('message', (message: Order) => {
        if ('firstSync' in message) return onFirstSync(message.firstSync);
        Object.assign(follower ?? {}, message);
        resolve();
      });
      report('listening');
    });
  try {
    const server = await listen(config, async (onFirstSync) => {
      await untilOpen(onFirstSync);
      return joinDexgate(config, follower);
    });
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
