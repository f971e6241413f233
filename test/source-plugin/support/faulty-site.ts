import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';
import { type PloneNode, type SourceOptions, sourceNodes } from '../../../source-plugin/index.ts';

export interface Call {
  url: URL;
  request: IncomingMessage;
  response: ServerResponse;
}

/** A loopback server that lasts for one test and records its calls. */
export async function listen(answer: (call: Call) => unknown) {
  const calls: Call[] = [];
  const server = createServer((request, response) => {
    const call = {
      url: new URL(request.url ?? '/', `http://${request.headers.host}`),
      request,
      response,
    };
    calls.push(call);
    answer(call);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, calls };
}

export function reply({ response }: Call, status: number, body: unknown = {}, headers = {}): true {
  response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
  return true;
}

/** Items by path, in folder order. A test may change them between requests. */
export type Content = Map<string, Record<string, unknown>>;

export function pages(...paths: string[]): Content {
  return new Map(paths.map((path) => [path, {}]));
}

/**
 * Just enough of Plone to carry a fault; the end-to-end tests use the real one.
 * `fault` sees each call first, and returns true if it has dealt with it.
 */
export function faultySite(content: Content, fault?: (call: Call) => unknown, idPrefix?: string) {
  return listen((call) => {
    if (fault?.(call) === true) return;
    const { pathname, searchParams, origin } = call.url;
    const root = idPrefix ?? origin;
    const item = (path: string) => ({
      '@id': root + path,
      '@type': path ? 'Document' : 'Plone Site',
      UID: `uid${path.replaceAll('/', '-')}`,
      id: path.split('/').at(-1),
      title: path,
      ...content.get(path),
    });

    if (pathname === '/') return reply(call, 200, item(''));
    if (content.has(pathname)) return reply(call, 200, item(pathname));
    if (/\/@(types|navigation)$/.test(pathname)) return reply(call, 200, { items: [] });
    if (!pathname.endsWith('/@search')) return reply(call, 404);
    const folder = searchParams.get('path.query') ?? pathname.replace('/@search', '');
    const isInFolder = (id: string) => id.slice(0, id.lastIndexOf('/')) === root + folder;

    const uids = searchParams.getAll('UID');
    const found = [...content.keys()]
      .map(item)
      .filter(({ UID }) => uids.length === 0 || uids.includes(UID))
      .filter(() => !searchParams.has('is_default_page'))
      .filter((one) => !searchParams.has('path.depth') || isInFolder(one['@id']));
    const start = Number(searchParams.get('b_start'));
    const end = start + Number(searchParams.get('b_size'));
    return reply(call, 200, {
      items: found.slice(start, end),
      items_total: found.length,
    });
  });
}

export async function collect(options: SourceOptions): Promise<PloneNode[]> {
  const nodes: PloneNode[] = [];
  for await (const node of sourceNodes(options)) nodes.push(node);
  return nodes;
}
