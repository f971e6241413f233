// A data folder's part in replication, and the work that goes with it. NATS is loaded only here.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { badInput, type Warn } from '../../schema/errors.ts';
import { untilChanged } from '../site/feed/follow.ts';
import type { Site } from '../site/site.ts';
import { hasStore, REPLICA_MARK } from '../store/folder.ts';
import { newLineage } from '../store/store.ts';
import { untilWritable } from '../store/transactions.ts';
import { requireNeverUsed } from '../store/verify.ts';
import type { Replication } from '../transfer/replication/channel.ts';
import type { Replica } from '../transfer/replication/replica.ts';
import type { Config } from './config.ts';
import { dataFolder, withSite } from './open-site.ts';

/** Before the site opens. Promotion shuts the writer out, so a forgotten flag must not bring it about. */
export async function takeRole(config: Config): Promise<void> {
  const [data, { replication, mirror, workers = 1 }] = [dataFolder(config), config];
  const mark = join(data, REPLICA_MARK);
  if (replication?.writerUrl) {
    if (replication.promote) throw badInput('Give --promote or --replica-of, not both.');
    if (mirror || workers > 1)
      throw badInput('A replica takes neither --mirror nor --workers. Start more replicas.');
    if (hasStore(data) && !existsSync(mark))
      throw badInput(
        `${data} holds a site of its own, which a replica would overwrite. Give it an empty folder.`,
      );
    requireNeverUsed(data);
    mkdirSync(data, { recursive: true, mode: 0o700 });
    writeFileSync(mark, '', { flush: true });
  } else if (existsSync(mark)) {
    if (!replication?.promote)
      throw badInput(
        `${data} is a replica's. Serve it with --nats, and --replica-of to follow or --promote to make it the writer.`,
      );
    await withSite(
      config,
      ({ store }) => {
        // An empty writer would have every other replica drop the site.
        if (store.revision === 0)
          throw badInput(`${data} holds no site, so it cannot be promoted.`);
        return store.replay(
          [[['meta', 'lineage', Buffer.from(JSON.stringify(newLineage()))]]],
          false,
        );
      },
      'whole',
    );
    rmSync(mark);
  }
}

/** Resolves once it has stopped. */
export async function startPublishing(
  site: Site,
  settings: Replication,
  signal: AbortSignal,
  warn: Warn,
): Promise<void> {
  const [{ keepUp }, { publish }] = await Promise.all([
    import('../transfer/replication/channel.ts'),
    import('../transfer/replication/publisher.ts'),
  ]);
  await untilWritable();
  site.store.write(() => {
    const { counters } = site.store.tables;
    if (!counters.doesExist('journal')) counters.putSync('journal', 0);
  });
  await keepUp(settings, signal, warn, (channel) => publish(channel, site, signal, warn));
}

export async function startReplica(
  site: Site,
  settings: Replication & { writerUrl: string },
  signal: AbortSignal,
  warn: Warn,
): Promise<{ replica: Replica & { writerUrl: string }; stopped: Promise<void> }> {
  const [{ keepUp }, { Replica }] = await Promise.all([
    import('../transfer/replication/channel.ts'),
    import('../transfer/replication/replica.ts'),
  ]);
  const replica = Object.assign(new Replica(site), { writerUrl: settings.writerUrl });
  const stopped = keepUp(settings, signal, warn, (channel) => replica.follow(channel, signal));
  // A new one has nothing to serve before its first snapshot.
  while (site.store.revision === 0) await untilChanged(site, signal);
  return { replica, stopped };
}
