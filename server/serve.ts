import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { badInput, messageOf } from '../schema/errors.ts';
import { type Config, checkConfig, extendModel, warnerOf } from './config.ts';
import { createHandler } from './http/handler.ts';
import { openSite } from './open-site.ts';
import { Accounts } from './site/accounts.ts';

export interface Dexgate {
  /** Answers requests, for a Node HTTP server of your own. */
  handler: RequestListener;
  /** Set only when the user `admin` has just been made with a random password. */
  generatedPassword: string | undefined;
  close(): Promise<void>;
}

export interface RunningDexgate extends Dexgate {
  url: string;
}

/** Opens a data folder, making an empty site in an empty one. */
export async function createDexgate(config: Config = {}): Promise<Dexgate> {
  checkConfig(config);
  const warn = warnerOf(config);
  const { site, result } = await openSite(config, (opened) => {
    opened.prepare(extendModel(opened.store.model.definition, config, warn), warn);
    return new Accounts(opened).ensureManager(config.adminPassword);
  });
  const handler = createHandler(site, {
    publicUrl: config.publicUrl,
    onError: config.onError ?? console.error,
  });
  return { handler, generatedPassword: result, close: () => site.close() };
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
      const impatience = setTimeout(() => server.closeAllConnections(), 3000);
      await closed;
      clearTimeout(impatience);
      await dexgate.close();
    },
  };
}
