import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { DexgateError } from '../../schema/errors.ts';
import { createGraphqlHandler } from '../graphql/server.ts';
import { type Services, Session } from '../site/session.ts';
import { addressOf } from './address.ts';
import { authenticate, clientAddress } from './authenticate.ts';
import { readBody } from './body.ts';
import { handleContent } from './content-handler.ts';
import { health, requestSync } from './operations.ts';
import { redirect, sendError, sendJson } from './respond.ts';

export interface HandlerOptions {
  publicUrl?: string;
  trustProxy?: boolean;
  onError(error: unknown): void;
}

function setCommonHeaders({ headers }: IncomingMessage, response: ServerResponse): void {
  // With `*`, browsers add no stored credentials, so another site reads only what is public.
  response.setHeader('Access-Control-Allow-Origin', '*');
  response.setHeader('Access-Control-Expose-Headers', 'ETag, Location');
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.setHeader('Vary', 'Accept, Authorization');
  // An item can be retracted at any moment, so caches must ask again.
  response.setHeader('Cache-Control', headers.authorization ? 'private, no-cache' : 'no-cache');
}

const isGraphql = ({ url = '' }: IncomingMessage): boolean => /^\/graphql\/?(\?|$)/.test(url);

export function createHandler(
  services: Services,
  { publicUrl, trustProxy = false, onError }: HandlerOptions,
): RequestListener {
  const { site, logins } = services;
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
      if (!isGraphql(request)) return await handleContent({ request, response, address, session });
      if (authorization && !session.credential)
        throw new DexgateError('UNAUTHORIZED', 'The credentials are wrong or have expired.');
      const hasBody =
        request.method === 'POST' &&
        /^(application\/(graphql\+)?json|multipart\/form-data)/i.test(
          request.headers['content-type'] ?? '',
        );
      await graphql(request, response, {
        session,
        body: hasBody
          ? await readBody(request, session, (holder) => 'filename' in holder)
          : undefined,
      });
    } finally {
      await session.end();
    }
  }

  return (request, response) => {
    handle(request, response).catch((error: unknown) =>
      sendError(response, error, isGraphql(request) ? 'graphql' : 'rest', onError),
    );
  };
}
