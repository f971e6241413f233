import { once, setMaxListeners } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { badInput, messageOf } from '../schema/errors.ts';
import { type Config, checkConfig, extendModel, printWarning, warnerOf } from './config.ts';
import { createHandler } from './http/handler.ts';
import { openSite } from './open-site.ts';
import { Logins } from './site/people/logins.ts';
import { prepareAccounts } from './site/people/setup.ts';
import { Throttle } from './site/people/throttle.ts';
import { ANONYMOUS } from './site/viewer.ts';
import { runWebhooks } from './site/webhooks.ts';

export interface Dexgate {
  /** Answers requests, for a Node HTTP server of your own. */
  handler: RequestListener;
  /** Set only when the user `admin` has just been made with a random password. */
  generatedPassword: string | undefined;
  /** Lets open subscriptions end, so that an HTTP server can close. It also stops webhooks. */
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
  const { site, result } = await openSite(config, async (opened) => {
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
  const services = {
    site,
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
      await hooks;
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
