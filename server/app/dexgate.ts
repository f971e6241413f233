// Puts a site, its request handler and its background work together.

import { setMaxListeners } from 'node:events';
import type { RequestListener } from 'node:http';
import { noticer } from '../../schema/page/notices.ts';
import { PersistedQueries } from '../graphql/persisted.ts';
import { checkedSchema } from '../graphql/schema.ts';
import type { FirstSync } from '../http/first-sync.ts';
import { createHandler } from '../http/handler.ts';
import { addonFollower } from '../site/addons/follower.ts';
import { type CdnRule, purger } from '../site/feed/cdn.ts';
import { follow } from '../site/feed/follow.ts';
import { webhookFollower } from '../site/feed/webhooks.ts';
import { FileTexts } from '../site/files/text/file-texts.ts';
import { DEFAULT_LIMITS } from '../site/limits.ts';
import { mirrorOf } from '../site/mirror-state.ts';
import { Logins } from '../site/people/logins.ts';
import { prepareAccounts } from '../site/people/setup.ts';
import { Throttle } from '../site/people/throttle.ts';
import { ANONYMOUS } from '../site/security/viewer.ts';
import type { Services } from '../site/session.ts';
import type { Mirror } from '../transfer/mirror/mirror.ts';
import { SyncLoop } from '../transfer/mirror/sync-loop.ts';
import { type Config, checkConfig, extendModel, printWarning, warnerOf } from './config.ts';
import { blockKindsOf } from './load-addons.ts';
import { openMirror } from './mirror.ts';
import { type OpenSite, openSite } from './open-site.ts';
import { startPublishing, startReplica, takeRole } from './replication.ts';
import { baseModelOf, giveLanguagesFolders } from './volto.ts';

export interface Dexgate {
  /** Answers requests, for a Node HTTP server of your own. */
  handler: RequestListener;
  /** Set only when the user `admin` has just been made with a random password. */
  generatedPassword: string | undefined;
  /** Lets open subscriptions end, so that an HTTP server can close. It also stops webhooks and syncs. */
  endSubscriptions(): void;
  close(): Promise<void>;
}

interface Hooks {
  onFollow?(follower: SyncLoop): void;
  /** Called as a new mirror's first sync begins, and then with its progress. */
  onFirstSync?(progress: FirstSync): void;
}

interface Background {
  follower?: Services['follower'];
  replica?: Services['replica'];
  isCurrent?: CdnRule['isCurrent'];
  /** Each resolves once its work has stopped. */
  stopped: (Promise<void> | undefined)[];
}

const persistedQueries = ({ allowList, limits }: Config): PersistedQueries =>
  new PersistedQueries(allowList, limits?.document ?? DEFAULT_LIMITS.document);

async function assemble(
  { site, addons }: OpenSite,
  config: Config,
  persisted: PersistedQueries,
  start: (services: Services) => Background | Promise<Background>,
): Promise<Dexgate> {
  const { mail, selfRegistration = false, publicUrl, trustProxy, cache = 64, cdn } = config;
  const { onError = console.error, onWarning = printWarning } = config;
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  // A replica gets the texts from its writer.
  if (config.fileText !== false && !site.store.isReplica)
    site.fileTexts = new FileTexts(site, onWarning);
  const services: Services = {
    site,
    publicUrl: publicUrl?.replace(/\/+$/, ''),
    maxStale: config.maxStale,
    syncSecret: config.mirror?.secret,
    logins: new Logins(site.store),
    throttle: new Throttle(),
    mail,
    selfRegistration,
    subscriptions: { open: 0 },
    closing: closing.signal,
    warn: onWarning,
    blockKinds: blockKindsOf(config),
    notice: noticer(onWarning),
  };
  const { stopped, isCurrent, ...roles } = await start(services);
  Object.assign(services, roles);
  const rule: CdnRule | undefined = cdn && { ...cdn, isCurrent };
  const cacheBytes = cache * 1024 * 1024;
  return {
    handler: createHandler(services, {
      addons,
      publicUrl,
      trustProxy,
      cacheBytes,
      persisted,
      cdn: rule,
      onError,
      onRequest: config.onRequest,
    }),
    generatedPassword: undefined,
    endSubscriptions: () => closing.abort(),
    async close() {
      closing.abort();
      await Promise.all([...stopped, site.fileTexts?.close()]);
      await site.close();
    },
  };
}

/** Prepares the site, and does the work that only one process may do: syncs, webhooks, purges and replication. */
export async function leadDexgate(
  config: Config,
  { onFollow, onFirstSync }: Hooks = {},
): Promise<Dexgate> {
  checkConfig(config);
  const { mirror, webhooks = [], cdn, replication, onWarning = printWarning } = config;
  // Before the site opens: a password made up and then never shown would lock the owner out.
  const persisted = persistedQueries(config);
  await takeRole(config);
  if (replication?.writerUrl) {
    const settings = { ...replication, writerUrl: replication.writerUrl };
    const { site, addons } = await openSite(config, () => {});
    return assemble({ site, addons }, config, persisted, async ({ closing }) => {
      const { replica, stopped } = await startReplica(site, settings, closing, onWarning);
      return { replica, isCurrent: () => replica.isCurrent, stopped: [stopped] };
    });
  }
  const warn = warnerOf(config);
  // Unlike other settings, it ends when the configuration no longer gives it.
  const { selfRegistration = false } = config;
  let upstream: Mirror | undefined;
  let isFresh = false;
  const { site, addons, result } = await openSite(config, async (opened, loaded) => {
    const state = mirrorOf(opened.store);
    // A new mirror has nothing to serve until its first sync, so a failure there is fatal.
    isFresh = mirror !== undefined && (state?.url !== mirror.url || !state.syncedAt);
    let show = isFresh ? onFirstSync : undefined;
    if (mirror)
      upstream = await openMirror(opened, config, (step, done, total) =>
        show?.({ step, done, total }),
      );
    show?.({ step: 'Listing', done: 0 });
    if (isFresh) await upstream?.sync('review');
    show = undefined;
    const base = baseModelOf(opened.store, config, warn);
    if (!mirrorOf(opened.store))
      opened.prepare(extendModel(base, { ...config, selfRegistration }, warn), warn);
    if (config.volto) await giveLanguagesFolders(opened, warn);
    if (loaded.some(({ graphql }) => graphql))
      checkedSchema(opened.store.model, { addons: loaded, blockKinds: blockKindsOf(config) });
    await opened.edit(ANONYMOUS, (edit) => edit.emit('startup', undefined, () => ({})));
    return prepareAccounts(opened.store, config.adminPassword);
  });
  const dexgate = await assemble({ site, addons }, config, persisted, (services) => {
    const { closing } = services;
    const interval = (mirror?.interval ?? 60) * 1000;
    const follower =
      upstream &&
      new SyncLoop(
        async (depth) => upstream?.sync(depth, closing),
        interval,
        !isFresh,
        closing,
        onWarning,
      );
    if (follower) onFollow?.(follower);
    const receivers = webhooks.map((hook) => webhookFollower(site, hook));
    if (cdn?.purgeUrl)
      receivers.push(purger(site, cdn.purgeUrl, cdn.purgeHeaders, replication !== undefined));
    for (const addon of addons) if (addon.follow) receivers.push(addonFollower(services, addon));
    const deliveries = receivers.map((receiver) => follow(site, receiver, closing, onWarning));
    const publishing = replication && startPublishing(site, replication, closing, onWarning);
    const reading = site.fileTexts?.follow(closing);
    return { follower, stopped: [follower?.stopped, publishing, reading, ...deliveries] };
  });
  return { ...dexgate, generatedPassword: result };
}

/** Only answers requests, on a site that another process leads. */
export async function joinDexgate(
  config: Config,
  follower: Services['follower'],
): Promise<Dexgate> {
  const persisted = persistedQueries(config);
  const { site, addons } = await openSite(config, () => {}, 'none');
  return assemble({ site, addons }, config, persisted, () => ({ follower, stopped: [] }));
}

/** Opens a data folder, making an empty site in an empty one. */
export const createDexgate = (config: Config = {}): Promise<Dexgate> => leadDexgate(config);
