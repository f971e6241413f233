import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import { badInput, messageOf } from '../../schema/errors.ts';
import { answerDuringFirstSync, type FirstSync } from '../http/first-sync.ts';
import { DEFAULT_LIMITS } from '../site/limits.ts';
import { type Config, checkConfig } from './config.ts';
import { type Dexgate, leadDexgate } from './dexgate.ts';
import { loadMirrorCode } from './mirror.ts';

export interface RunningDexgate extends Dexgate {
  url: string;
}

/** Requests under way get this long to finish. */
const DRAIN_MS = 20_000;

/** While an answer is still being worked out, the silence is ours and not the client's. */
function dropIfStalled(this: ServerResponse): void {
  if (this.headersSent || !this.req.complete) this.destroy();
}

/** Resolves once the site can be read. A new mirror answers 503 until then. */
export async function serve(config: Config = {}): Promise<RunningDexgate> {
  checkConfig(config);
  if ((config.workers ?? 1) > 1)
    throw badInput('Workers are processes, so only the command `dexgate serve` can start them.');
  return listen(config, (onFirstSync) => leadDexgate(config, { onFirstSync }));
}

export async function listen(
  config: Config,
  open: (onFirstSync: (progress: FirstSync) => void, url: string) => Promise<Dexgate>,
): Promise<RunningDexgate> {
  const { host = '127.0.0.1', port = 4000 } = config;
  if (config.mirror && (config.workers ?? 1) === 1) await loadMirrorCode();
  // The port comes first: a password made up and then never shown would lock the owner out.
  const server = createServer({
    headersTimeout: 20_000,
    // A large upload may take long, as long as it keeps moving.
    requestTimeout: 3_600_000,
    // Longer than a proxy's, which would otherwise send into a closing connection.
    keepAliveTimeout: 75_000,
    connectionsCheckingInterval: 5000,
  });
  server.timeout = (config.limits?.idleSeconds ?? DEFAULT_LIMITS.idleSeconds) * 1000;
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw badInput(
      `Cannot listen on ${host}:${port}: ${error.code === 'EADDRINUSE' ? 'the port is in use. Choose another with --port.' : messageOf(error)}`,
    );
  });
  const address = server.address();
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${typeof address === 'object' ? address?.port : port}`;

  // Opening takes a moment, for which requests wait. A first sync may take hours.
  const waiting: ServerResponse[] = [];
  let firstSync: FirstSync | undefined;
  server.on('request', (_request, response) =>
    firstSync ? answerDuringFirstSync(response, firstSync) : waiting.push(response),
  );
  const onFirstSync = (progress: FirstSync): void => {
    firstSync = progress;
    for (const response of waiting.splice(0)) answerDuringFirstSync(response, progress);
  };
  const dexgate = await open(onFirstSync, url).catch((error: unknown) => {
    server.close().closeAllConnections();
    throw error;
  });
  server.removeAllListeners('request').on('request', (request, response) => {
    response.on('timeout', dropIfStalled);
    dexgate.handler(request, response);
  });
  for (const response of waiting) dexgate.handler(response.req, response);
  return {
    ...dexgate,
    url,
    async close() {
      const closed = once(server.close(), 'close');
      dexgate.endSubscriptions();
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const impatience = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      await closed;
      clearTimeout(impatience);
      clearInterval(sweep);
      await dexgate.close();
    },
  };
}
