// Finds and runs the routes of add-ons.

import { stat } from 'node:fs/promises';
import { unauthorized } from '../../schema/errors.ts';
import { Answer, type AnswerParts } from '../site/addons/answer.ts';
import { Content, recordOf } from '../site/addons/content.ts';
import type { Addon, Route, RouteRequest } from '../site/addons/definition.ts';
import { SiteApi } from '../site/addons/site-api.ts';
import { deferredList, type Served } from '../site/budget/json-in-steps.ts';
import { tooLarge } from '../site/files/uploads.ts';
import { demand, may } from '../site/security/rights.ts';
import { batchOf } from './batching.ts';
import { itemJson } from './content/item.ts';
import { summary } from './content/summary.ts';
import { objectIn, Reply, type RestRequest } from './request.ts';

export interface Match {
  addon: Addon;
  route: Route;
  values: Record<string, string>;
}

const VALUE = /^:(\w+)(\??)$/;

function valuesIn(path: string, segments: string[]): Record<string, string> | undefined {
  const parts = path.split('/');
  const values: Record<string, string> = {};
  const fits = parts.every((part, at) => {
    const [, name, optional] = VALUE.exec(part) ?? [];
    const segment = segments[at];
    if (name && segment !== undefined) values[name] = segment;
    return name ? segment !== undefined || optional === '?' : part === segment;
  });
  return fits && segments.length <= parts.length ? values : undefined;
}

/** Those with the fewest values come first, so that `users/current` wins over `users/:id`. */
export function matchRoutes(addons: readonly Addon[], method: string, segments: string[]): Match[] {
  const matches = addons.flatMap((addon) =>
    (addon.routes ?? []).flatMap((route) => {
      const values = route.method === method && valuesIn(route.path, segments);
      return values ? { addon, route, values } : [];
    }),
  );
  return matches.sort((a, b) => Object.keys(a.values).length - Object.keys(b.values).length);
}

function pathOf(routes: Route[], name: string, values: Record<string, string>): string {
  const route = routes.find((one) => one.name === name);
  if (!route) throw new Error(`There is no route "${name}".`);
  const segments = route.path.split('/').flatMap((part) => {
    const [, key, optional] = VALUE.exec(part) ?? [];
    if (!key) return part;
    if (values[key] === undefined && !optional)
      throw new Error(`The route "${name}" needs :${key}.`);
    return values[key] === undefined ? [] : encodeURIComponent(values[key]);
  });
  return segments.join('/');
}

async function formOf({ bytes, gate: { limits } }: RestRequest): Promise<URLSearchParams> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of bytes()) {
    size += chunk.length;
    if (size > limits.body) throw tooLarge(`A form may have ${limits.body} bytes (limits.body).`);
    chunks.push(chunk);
  }
  return new URLSearchParams(Buffer.concat(chunks).toString());
}

const PAGE_HEADERS = {
  'Content-Type': 'text/html; charset=utf-8',
  'Content-Security-Policy':
    "default-src 'none'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
};

async function replyOf({ page, file, text, headers, ...rest }: AnswerParts): Promise<Reply> {
  if (page)
    return new Reply({ ...rest, text: page.text, headers: { ...PAGE_HEADERS, ...headers } });
  if (file) {
    const { size, mtimeMs } = await stat(file.path);
    const binary = { filename: file.filename, etag: `${size}-${mtimeMs}`, open: async () => file };
    return new Reply({ headers, binary });
  }
  const plain = text !== undefined && { 'Content-Type': 'text/plain; charset=utf-8' };
  return new Reply({ ...rest, text, headers: { ...plain, ...headers } });
}

export async function runRoute(
  request: RestRequest,
  { addon, route, values }: Match,
): Promise<Served | Reply> {
  const { session, gate, presenter, item, headers, url } = request;
  demand(may.callRoute(gate, item, route.permission));
  const routes = presenter.addons.flatMap((one) => one.routes ?? []);
  const seen = (content: Content) => {
    if (!gate.isAmong(recordOf(content).readers)) throw unauthorized();
    return recordOf(content);
  };
  const given: RouteRequest = {
    site: new SiteApi(session, addon, gate),
    item: new Content(presenter, item),
    query: new URLSearchParams(request.query),
    ...{ values, headers, url, routes },
    async json() {
      const body = await request.body();
      return body.form ? objectIn(body) : (body.json ?? null);
    },
    form: () => formOf(request),
    urlFor: (name, parts = {}, on) =>
      `${on?.url ?? session.siteUrl}/${pathOf(routes, name, parts)}`,
    serialize: (content) => itemJson(presenter, seen(content)),
    summarize: (content) => summary(presenter, seen(content)),
    list: deferredList,
    batch: (entries, serialize) => batchOf(request, entries, serialize),
  };
  const answer = await route.handle(given);
  return answer instanceof Answer ? replyOf(answer.parts) : answer;
}
