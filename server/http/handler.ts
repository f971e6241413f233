import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { createGraphqlHandler } from '../graphql/server.ts';
import { Accounts } from '../site/accounts.ts';
import type { Site } from '../site/site.ts';
import { ANONYMOUS } from '../site/viewer.ts';
import { addressOf } from './address.ts';
import { authenticate } from './authenticate.ts';
import { handleContent } from './content-handler.ts';
import { redirect, sendError, sendJson } from './respond.ts';

export interface HandlerOptions {
  publicUrl?: string;
  onError(error: unknown): void;
}

function setCommonHeaders({ headers }: IncomingMessage, response: ServerResponse): void {
  // With `*`, browsers add no stored credentials, so another site reads only what is public.
  response.setHeader('Access-Control-Allow-Origin', '*');
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.setHeader('Vary', 'Accept, Authorization');
  // An item can be retracted at any moment, so caches must ask again.
  response.setHeader('Cache-Control', headers.authorization ? 'private, no-cache' : 'no-cache');
}

export function createHandler(site: Site, { publicUrl, onError }: HandlerOptions): RequestListener {
  const accounts = new Accounts(site);
  const graphql = createGraphqlHandler(site.limits, onError);

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    setCommonHeaders(request, response);
    if (request.method === 'OPTIONS') {
      response.writeHead(204, {
        'Access-Control-Allow-Methods': 'GET, POST, PUT, PATCH, DELETE',
        'Access-Control-Allow-Headers': request.headers['access-control-request-headers'] ?? '',
        'Access-Control-Max-Age': 3600,
      });
      return void response.end();
    }
    const address = addressOf(request, publicUrl);
    const { api, path, endpoint, siteUrl } = address;
    if (path === '/' && endpoint === '@health')
      return sendJson(response, 200, { status: 'ok', revision: site.store.revision });
    if (!api && path === '/' && endpoint === '' && request.headers.accept?.includes('text/html'))
      return redirect(response, `${siteUrl}/graphql`);

    const viewer = await authenticate(request.headers.authorization, accounts);
    if (api || path !== '/graphql' || endpoint !== '') {
      // Plone's REST API treats wrong credentials as none.
      return handleContent(site, {
        request,
        response,
        address,
        gate: site.gate(viewer ?? ANONYMOUS),
      });
    }
    if (!viewer)
      return sendJson(response, 401, {
        errors: [{ message: 'The credentials are wrong.', extensions: { code: 'UNAUTHORIZED' } }],
      });
    return graphql(request, response, { siteUrl, openGate: () => site.gate(viewer) });
  }

  return (request, response) => {
    handle(request, response).catch((error: unknown) => sendError(response, error, onError));
  };
}
