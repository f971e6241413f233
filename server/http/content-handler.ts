// Everything but GraphQL: the REST API, downloads and images.

import type { IncomingMessage, ServerResponse } from 'node:http';
import { unauthorized } from '../../schema/errors.ts';
import { dig } from '../../schema/json.ts';
import { matchRoutes, runRoute } from '../rest/addon-routes.ts';
import { restPresenter } from '../rest/content/item.ts';
import { notFound, Reply, type Route, type SiteRequest } from '../rest/request.ts';
import { ITEM_ROUTES, SITE_ROUTES } from '../rest/routes.ts';
import type { Addon } from '../site/addons/definition.ts';
import { joinPieces, piecesOf, type Served } from '../site/budget/json-in-steps.ts';
import { redirectFor } from '../site/content/redirects.ts';
import type { CdnRule } from '../site/feed/cdn.ts';
import { encodePath } from '../site/paths.ts';
import type { Session } from '../site/session.ts';
import type { Item } from '../store/records.ts';
import type { Address } from './address.ts';
import { lastingHeaders } from './binary-caching.ts';
import { findDownload, withFileView } from './binary-routes.ts';
import { readBody } from './body.ts';
import { Payload } from './payload.ts';
import { receiverOf } from './receiver.ts';
import { redirect, sendPayload } from './respond.ts';
import { sendBinary } from './send-binary.ts';

export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  address: Address;
  session: Session;
  addons: readonly Addon[];
  cdn?: CdnRule;
}

function locationOf({ siteUrl, api, query }: Address, item: Item, tail: string[]): string {
  const path = [item.path.slice(1), ...tail].filter(Boolean).join('/');
  return `${siteUrl}${api ? '/++api++' : ''}/${encodePath(path).replaceAll('%40', '@')}${query}`;
}

function withQuery(address: string, query: string): string {
  const url = new URL(address);
  url.search = [url.search, query]
    .map((part) => part.slice(1))
    .filter(Boolean)
    .join('&');
  return url.href;
}

/** A client that is told of a refusal would make its change a second time. */
async function bytesOf(json: Served, session: Session): Promise<Buffer> {
  try {
    return await joinPieces(piecesOf(json), session.gate());
  } catch (error) {
    const refusal = session.hasWritten && session.budget?.refusal;
    if (!refusal) throw error;
    const message = `The change was saved, and the rest of this answer is left out. ${refusal.message}`;
    return Buffer.from(JSON.stringify({ '@id': dig(json, '@id'), message }));
  }
}

async function send({ response, session }: Exchange, answer: Served | Reply): Promise<void> {
  const {
    status = 200,
    headers = {},
    json,
    text,
    binary,
    bytes: given,
  } = answer instanceof Reply ? answer.parts : { json: answer };
  // First, so that a refusal carries none of the headers.
  const bytes = json === undefined ? given : await bytesOf(json, session);
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  if (binary) await sendBinary(response, binary, { as: 'inline', client: session.address });
  else if (bytes) sendPayload(response, status, new Payload(bytes));
  else response.writeHead(status).end(text);
}

export async function handleContent(exchange: Exchange): Promise<void> {
  const { request, response, session, addons, cdn } = exchange;
  const method = request.method === 'HEAD' ? 'GET' : request.method;
  session.answerTo(receiverOf(response));
  const gate = session.gate();
  const address = method === 'GET' ? withFileView(gate, exchange.address) : exchange.address;
  const { endpoint, subpath, url, params } = address;
  const body: SiteRequest['body'] = () =>
    readBody(request, session, (holder) => 'encoding' in holder && holder.encoding === 'base64');
  const base = {
    session,
    gate,
    presenter: restPresenter(gate, address.siteUrl, addons),
    subpath,
    params,
    url,
    query: address.query,
    headers: request.headers,
    body,
    bytes: () => request.iterator({ destroyOnReturn: false }),
  };
  const matches = (route: Omit<Route<never>, 'handle'>): boolean =>
    route.name === endpoint &&
    [method, request.method].includes(route.method) &&
    (route.under === undefined || route.under === subpath[0]) &&
    subpath.length <= (route.subpath ?? 0);

  // These need no item, so that one can log in to a site whose root is private.
  const siteRoute = address.path === '/' && SITE_ROUTES.find(matches);
  if (siteRoute) return send(exchange, await siteRoute.handle(base));
  if (endpoint === 'resolveuid') {
    const target = gate.byUid(subpath[0] ?? '');
    if (!target) throw notFound(url);
    return redirect(response, locationOf(address, target, subpath.slice(1)));
  }
  const added = matchRoutes(addons, method ?? '', [endpoint, ...subpath]);
  // Browsers heed it only with a 401.
  if (added[0]?.route.challenge)
    response.setHeader('WWW-Authenticate', 'Basic realm="Dexgate", charset="UTF-8"');
  const item = gate.byPath(address.path);
  if (!item) {
    if (gate.exists(address.path)) throw unauthorized();
    const moved = redirectFor(gate, address.path, address.query);
    if (!moved) throw notFound(url);
    const { to, query } = moved;
    return redirect(
      response,
      typeof to === 'string'
        ? withQuery(to, query)
        : locationOf({ ...address, query }, to, [endpoint, ...subpath]),
      method === 'GET' ? 302 : 307,
    );
  }

  const download = method === 'GET' && findDownload(gate, request, address);
  if (download) {
    const { binary, as, reads } = download;
    const caching = reads && lastingHeaders(request, session.services.site, reads, cdn);
    return sendBinary(response, binary, { as, client: session.address, caching });
  }

  const route = ITEM_ROUTES.find(matches);
  const match = added.find((one) => one.route.portalTypes?.includes(item.portalType) ?? true);
  if (!route && match) return send(exchange, await runRoute({ ...base, item }, match));
  if (!route) throw notFound(url);
  if (route.access === 'authenticated' && gate.viewer.userId === null) throw unauthorized();
  return send(exchange, await route.handle({ ...base, item }));
}
