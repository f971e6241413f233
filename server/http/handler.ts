import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { DexgateError } from '../../schema/errors.ts';
import { matchRoutes } from '../rest/addon-routes.ts';
import type { Addon } from '../site/addons/definition.ts';
import { ancestorPaths, urlOf } from '../site/paths.ts';
import { type Services, Session } from '../site/session.ts';
import { type Address, addressOf, applyVirtualHost } from './address.ts';
import { authenticate, clientAddress, refuseForgery } from './authenticate.ts';
import { handleContent } from './content-handler.ts';
import { forward } from './forward.ts';
import { createGraphqlHandler, type GraphqlOptions } from './graphql-handler.ts';
import { health, isReady, requestSync } from './health.ts';
import { Metrics } from './metrics.ts';
import { redirect, sendError, sendJson, setCommonHeaders } from './respond.ts';

const isGraphql = ({ url = '' }: IncomingMessage): boolean =>
  url === '/graphql' || /^\/graphql\/?(\?|$)/.test(url);

/** Volto draws its error pages in this item's surroundings. */
function nearestVisible(session: Session, path: string): string | undefined {
  const gate = session.gate();
  const found = [...ancestorPaths(path), path].findLast((one) => gate.byPath(one));
  return found && urlOf(session.siteUrl, found);
}

const isTus = ({ endpoint }: Address): boolean => /^@tus-(upload|replace)$/.test(endpoint);

/** tus lets a client that cannot send PATCH name the method in a header. No other endpoint does. */
function applyMethodOverride(request: IncomingMessage, address: Address): void {
  const method = request.headers['x-http-method-override'];
  if (isTus(address) && typeof method === 'string') request.method = method.toUpperCase();
}

function needsWriter(
  { method = '' }: IncomingMessage,
  address: Address,
  addons: readonly Addon[],
): boolean {
  const { endpoint, subpath } = address;
  if (endpoint === '@querystring-search') return false;
  if (!/^(GET|HEAD)$/.test(method) || isTus(address)) return true;
  return matchRoutes(addons, 'GET', [endpoint, ...subpath])[0]?.route.onWriter === true;
}

export function createHandler(services: Services, options: GraphqlOptions): RequestListener {
  const { site, logins, replica } = services;
  const metrics = new Metrics(services);
  const { publicUrl, trustProxy = false, addons, onError } = options;
  const graphql = createGraphqlHandler(services, options);

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    setCommonHeaders(response);
    // Any other OPTIONS request goes to its endpoint.
    if (request.method === 'OPTIONS' && request.headers['access-control-request-method']) {
      response.writeHead(204, {
        'Access-Control-Allow-Methods': 'GET, HEAD, POST, PUT, PATCH, DELETE',
        'Access-Control-Allow-Headers': request.headers['access-control-request-headers'] ?? '',
        'Access-Control-Max-Age': 3600,
      });
      return void response.end();
    }
    site.refresh();
    const address = addressOf(request, publicUrl);
    const { api, path, endpoint, siteUrl } = address;
    if (path === '/' && endpoint === '@health') return sendJson(response, 200, health(services));
    if (path === '/' && endpoint === '@ready')
      return sendJson(response, isReady(services, address.params) ? 200 : 503, health(services));
    if (path === '/' && endpoint === '@metrics') return metrics.send(response);
    if (!api && path === '/' && endpoint === '' && request.headers.accept?.includes('text/html'))
      return redirect(response, `${siteUrl}/graphql`);

    site.requireWhole();
    refuseForgery(request, siteUrl);
    const client = clientAddress(request, trustProxy);
    if (replica && needsWriter(request, address, addons))
      return forward(response, { site, writerUrl: replica.writerUrl, client });
    applyMethodOverride(request, address);
    const { authorization } = request.headers;
    const session = new Session(
      services,
      await authenticate(authorization, client, logins),
      siteUrl,
      client,
    );
    try {
      if (path === '/' && endpoint === '@sync' && request.method === 'POST') {
        requestSync(request, session);
        return sendJson(response, 202, { status: 'syncing' });
      }
      // Plone's REST API treats wrong credentials as none.
      await handleContent({ request, response, address, session, addons, cdn: options.cdn });
    } catch (error) {
      // Such as a damaged file, which only the operator can mend.
      if (error instanceof DexgateError && error.code === 'UNAVAILABLE')
        services.warn(`${JSON.stringify(path)}: ${error.message}`);
      sendError(response, error, 'rest', onError, nearestVisible(session, path));
    } finally {
      await session.end();
    }
  }

  return (request, response) => {
    applyVirtualHost(request);
    const api = isGraphql(request) && request.method !== 'OPTIONS' ? 'graphql' : 'rest';
    metrics.watch(response, api, options.onRequest);
    if (api === 'graphql') graphql(request, response);
    else handle(request, response).catch((error) => sendError(response, error, 'rest', onError));
  };
}
