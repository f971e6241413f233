import { once } from 'node:events';
import { createServer } from 'node:http';
import { badInput, messageOf } from '../schema/errors.ts';
import { type Config, checkConfig } from './config.ts';
import { createDexgate, type Dexgate } from './dexgate.ts';

export interface RunningDexgate extends Dexgate {
  url: string;
}

export async function serve(config: Config = {}): Promise<RunningDexgate> {
  checkConfig(config);
  if ((config.workers ?? 1) > 1)
    throw badInput('Workers are processes, so only the command `dexgate serve` can start them.');
  return listen(config, () => createDexgate(config));
}

export async function listen(
  config: Config,
  open: () => Promise<Dexgate>,
): Promise<RunningDexgate> {
  const { host = '127.0.0.1', port = 4000 } = config;
  // The port comes first: a password made up and then never shown would lock the owner out.
  const server = createServer();
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw badInput(
      `Cannot listen on ${host}:${port}: ${error.code === 'EADDRINUSE' ? 'the port is in use. Choose another with --port.' : messageOf(error)}`,
    );
  });
  const opening = open();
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
  server.removeAllListeners('request').on('request', dexgate.handler);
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
