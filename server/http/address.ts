// What a request's URL asks for.
import type { IncomingMessage } from 'node:http';
import { badInput } from '../../schema/errors.ts';
import { decodePath, segmentsOf } from '../site/paths.ts';

export interface Address {
  siteUrl: string;
  /** The whole URL without its query. */
  url: string;
  /** It starts with `++api++`, which asks for JSON whatever the `Accept` header says. */
  api: boolean;
  /** The item's path, decoded. */
  path: string;
  /** `@search`, `@@images` or the like; empty for the item itself. */
  endpoint: string;
  subpath: string[];
  /** As it was written, with its `?`. */
  query: string;
  params: URLSearchParams;
}

const HOST = /^([\w.-]+|\[[0-9a-f:.]+\])(:\d{1,5})?$/i;

const VIRTUAL_HOST =
  /^\/VirtualHostBase\/(https?)\/([^/]+)(?:\/(?!\+\+)[^/?]+)?(\/\+\+api\+\+)?\/VirtualHostRoot((?:\/_vh_[\w.~+-]+)*)(?=[/?]|$)/;

const virtualHosts = new WeakMap<IncomingMessage, { siteUrl: string; target: string }>();

/** The path and query as they came. */
export const targetOf = (request: IncomingMessage): string =>
  virtualHosts.get(request)?.target ?? request.url ?? '/';

/** Zope's form, in which a proxy writes the public address ahead of the path. It is taken off. */
export function applyVirtualHost(request: IncomingMessage): void {
  const { url = '' } = request;
  const [whole, scheme, host = '', api = '', prefix = ''] =
    (url.startsWith('/VirtualHostBase/') && VIRTUAL_HOST.exec(url)) || [];
  if (!whole || !HOST.test(host)) return;
  const bare = host.replace(scheme === 'https' ? /:443$/ : /:80$/, '');
  virtualHosts.set(request, {
    siteUrl: `${scheme}://${bare}${prefix.replaceAll('/_vh_', '/')}`,
    target: url,
  });
  request.url = (api + url.slice(whole.length)).replace(/^\/?/, '/');
}

export function siteUrlOf(request: IncomingMessage, publicUrl: string | undefined): string {
  if (publicUrl) return publicUrl.replace(/\/+$/, '');
  const virtual = virtualHosts.get(request)?.siteUrl;
  if (virtual) return virtual;
  const { headers, socket } = request;
  const host = headers.host ?? `localhost:${socket.localPort}`;
  // It is written into every URL that we answer with.
  if (!HOST.test(host)) throw badInput('The Host header is not a host name.');
  return `http://${host}`;
}

export function addressOf(request: IncomingMessage, publicUrl: string | undefined): Address {
  const target = request.url ?? '/';
  const queryAt = target.includes('?') ? target.indexOf('?') : target.length;
  const written = target.slice(0, queryAt);
  const segments = segmentsOf(written).map(decodePath);
  const api = segments[0] === '++api++';
  if (api) segments.shift();
  const found = segments.findIndex(
    (segment) => segment.startsWith('@') || segment === 'resolveuid',
  );
  const split = found < 0 ? segments.length : found;
  const siteUrl = siteUrlOf(request, publicUrl);
  const pairs = [...new URLSearchParams(target.slice(queryAt))];
  return {
    siteUrl,
    url: siteUrl + written.replace(/\/$/, ''),
    api,
    path: `/${segments.slice(0, split).join('/')}`,
    endpoint: segments[split] ?? '',
    subpath: segments.slice(split + 1),
    query: target.slice(queryAt),
    params: new URLSearchParams(
      pairs.map(([key, value]): [string, string] => [
        key.replace(
          /(:(list|int|long|records?|boolean|date|float|tuple|string|ustring|utf8))+$/,
          '',
        ),
        value,
      ]),
    ),
  };
}
