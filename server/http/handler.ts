import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { type Services, Session } from '../site/session.ts';
import { addressOf } from './address.ts';
import { authenticate, clientAddress } from './authenticate.ts';
import { handleContent } from './content-handler.ts';
import { createGraphqlHandler, type GraphqlOptions } from './graphql-handler.ts';
import { health, requestSync } from './operations.ts';
import { redirect, sendError, sendJson, setCommonHeaders } from './respond.ts';

const isGraphql = ({ url = '' }: IncomingMessage): boolean =>
  url === '/graphql' || /^\/graphql\/?(\?|$)/.test(url);

export function createHandler(services: Services, options: GraphqlOptions): RequestListener {
  const { site, logins } = services;
  const { publicUrl, trustProxy = false, onError } = options;
  const graphql = createGraphqlHandler(services, options);

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    setCommonHeaders(response);
    if (request.method === 'OPTIONS') {
      response.writeHead(204, {
        'Access-Control-Allow-Methods': 'GET, POST, PUT, PATCH, DELETE',
        'Access-Control-Allow-Headers': request.headers['access-control-request-headers'] ?? '',
        'Access-Control-Max-Age': 3600,
      });
      return void response.end();
    }
    site.store.refresh();
    const address = addressOf(request, publicUrl);
    const { api, path, endpoint, siteUrl } = address;
    if (path === '/' && endpoint === '@health') return sendJson(response, 200, health(services));
    if (!api && path === '/' && endpoint === '' && request.headers.accept?.includes('text/html'))
      return redirect(response, `${siteUrl}/graphql`);

    const client = clientAddress(request, trustProxy);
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
      await handleContent({ request, response, address, session });
    } finally {
      await session.end();
    }
  }

  return (request, response) => {
    if (isGraphql(request) && request.method !== 'OPTIONS') graphql(request, response);
    else handle(request, response).catch((error) => sendError(response, error, 'rest', onError));
  };
}
