// Everything at an item's URL: the REST API, downloads and images.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { parseHashedName } from '../../schema/fields/image.ts';
import { restPresenter } from '../rest/content.ts';
import { notFound, unauthorized } from '../rest/request.ts';
import { ROUTES } from '../rest/routes.ts';
import { type BinaryRequest, findBinary } from '../site/binaries.ts';
import type { Gate } from '../site/gate.ts';
import { encodePath } from '../site/paths.ts';
import type { Site } from '../site/site.ts';
import type { Item } from '../store/records.ts';
import type { Address } from './address.ts';
import { redirect, sendJson } from './respond.ts';
import { sendBinary } from './send-binary.ts';

export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  address: Address;
  gate: Gate;
}

function locationOf({ siteUrl, api, query }: Address, item: Item, tail: string[]): string {
  const path = [item.path.slice(1), ...tail].filter(Boolean).join('/');
  return `${siteUrl}${api ? '/++api++' : ''}/${encodePath(path).replaceAll('%40', '@')}${query}`;
}

function binaryRequest({
  endpoint,
  subpath: [name, scale],
  params,
}: Address): BinaryRequest | undefined {
  const blob = params.get('blob') ?? undefined;
  if (endpoint === '@@download' || endpoint === '@@display-file') return { field: name, blob };
  return endpoint === '@@images'
    ? (parseHashedName(name ?? '') ?? { field: name, scale, blob })
    : undefined;
}

export async function handleContent(
  site: Site,
  { request, response, address, gate }: Exchange,
): Promise<void> {
  const { endpoint, subpath, url } = address;
  const method = request.method === 'HEAD' ? 'GET' : request.method;
  if (endpoint === 'resolveuid') {
    const target = gate.byUid(subpath[0] ?? '');
    if (!target) throw notFound(url);
    return redirect(response, locationOf(address, target, subpath.slice(1)));
  }
  const item = gate.byPath(address.path);
  if (!item) {
    if (gate.exists(address.path)) throw unauthorized();
    const moved = gate.redirect(address.path);
    if (!moved) throw notFound(url);
    return redirect(
      response,
      locationOf(address, moved, [endpoint, ...subpath]),
      method === 'GET' ? 302 : 307,
    );
  }

  const wantsJson = address.api || /json/.test(request.headers.accept ?? '');
  // As in Plone, a File's or an Image's own URL gives its bytes unless JSON is asked for.
  const bare = endpoint === '' && !wantsJson && gate.typeOf(item).isBinary;
  const asked = bare ? {} : binaryRequest(address);
  const binary = asked && findBinary(site, gate, item, asked);
  if (binary && method === 'GET')
    return sendBinary(
      request,
      response,
      binary,
      endpoint === '@@download' ? 'attachment' : 'inline',
    );

  const route = ROUTES.find(
    (candidate) => candidate.name === endpoint && candidate.method === method,
  );
  if (!route || (subpath.length > 0 && !route.subpath)) throw notFound(url);
  if (route.access === 'authenticated' && gate.viewer.userId === null) throw unauthorized();
  const presenter = restPresenter(gate, address.siteUrl);
  sendJson(
    response,
    200,
    route.handle({ gate, presenter, item, subpath, params: address.params, url }),
  );
}
