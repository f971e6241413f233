import { once, setMaxListeners } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { badInput, messageOf } from '../schema/errors.ts';
import { type Config, checkConfig, extendModel, printWarning, warnerOf } from './config.ts';
import { createHandler } from './http/handler.ts';
import { syncerOf } from './mirror.ts';
import { openSite } from './open-site.ts';
import { mirrorOf } from './site/mirror-state.ts';
import { Logins } from './site/people/logins.ts';
import { prepareAccounts } from './site/people/setup.ts';
import { Throttle } from './site/people/throttle.ts';
import { ANONYMOUS } from './site/viewer.ts';
import { runWebhooks } from './site/webhooks.ts';
import { Follower } from './transfer/mirror/follower.ts';

export interface Dexgate {
  /** Answers requests, for a Node HTTP server of your own. */
  handler: RequestListener;
  /** Set only when the user `admin` has just been made with a random password. */
  generatedPassword: string | undefined;
  /** Lets open subscriptions end, so that an HTTP server can close. It also stops webhooks and syncs. */
  endSubscriptions(): void;
  close(): Promise<void>;
}

export interface RunningDexgate extends Dexgate {
  url: string;
}

/** Opens a data folder, making an empty site in an empty one. */
export async function createDexgate(config: Config = {}): Promise<Dexgate> {
  checkConfig(config);
  const warn = warnerOf(config);
  let isFresh = false;
  const { site, result } = await openSite(config, async (opened) => {
    // A new mirror has nothing to serve until its first sync, so a failure there is fatal.
    isFresh = config.mirror !== undefined && mirrorOf(opened.store)?.url !== config.mirror.url;
    if (isFresh) await syncerOf(opened, config)();
    if (!mirrorOf(opened.store))
      opened.prepare(extendModel(opened.store.model.definition, config, warn), warn);
    await opened.edit(ANONYMOUS, (edit) => edit.emit('startup', undefined, () => ({})));
    return prepareAccounts(opened.store, config.adminPassword);
  });
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const {
    mail,
    selfRegistration = false,
    webhooks = [],
    publicUrl,
    trustProxy,
    onError = console.error,
    onWarning = printWarning,
  } = config;
  const follower =
    config.mirror &&
    new Follower(
      syncerOf(site, config, closing.signal),
      (config.mirror.interval ?? 60) * 1000,
      !isFresh,
      closing.signal,
      onWarning,
    );
  const services = {
    site,
    follower,
    syncSecret: config.mirror?.secret,
    logins: new Logins(site),
    throttle: new Throttle(),
    mail,
    selfRegistration,
    closing: closing.signal,
    warn: onWarning,
  };
  const hooks = runWebhooks(site, webhooks, closing.signal, onWarning);
  return {
    handler: createHandler(services, { publicUrl, trustProxy, onError }),
    generatedPassword: result,
    endSubscriptions: () => closing.abort(),
    async close() {
      closing.abort();
      await Promise.all([hooks, follower?.stopped]);
      await site.close();
    },
  };
}

export async function serve(config: Config = {}): Promise<RunningDexgate> {
  checkConfig(config);
  const { host = '127.0.0.1', port = 4000 } = config;
  // The port comes first: a password made up and then never shown would lock the owner out.
  const server = createServer();
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw badInput(
      `Cannot listen on ${host}:${port}: ${error.code === 'EADDRINUSE' ? 'the port is in use. Choose another with --port.' : messageOf(error)}`,
    );
  });
  const opening = createDexgate(config);
  server.on('request', (request, response) =>
    opening.then(
      ({ handler }) => handler(request, response),
      () => response.destroy(),
    ),
  );
  const dexgate = await opening.catch((error: unknown) => {
    server.close();
    throw error;
  });
  const address = server.address();
  return {
    ...dexgate,
    url: `http://${host.includes(':') ? `[${host}]` : host}:${typeof address === 'object' ? address?.port : port}`,
    async close() {
      const closed = once(server.close(), 'close');
      dexgate.endSubscriptions();
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const impatience = setTimeout(() => server.closeAllConnections(), 3000);
      await closed;
      clearTimeout(impatience);
      clearInterval(sweep);
      await dexgate.close();
    },
  };
}
