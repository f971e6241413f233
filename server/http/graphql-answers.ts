// The headers of a GraphQL answer that did not come from Yoga.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Answer } from '../graphql/fast/direct.ts';
import { type CdnRule, surrogateKeys } from '../site/feed/cdn.ts';
import type { Reads } from '../store/topics.ts';
import { Payload } from './payload.ts';
import { ALWAYS, revalidate, VARY } from './respond.ts';
import type { Result } from './result-cache.ts';

const JSON_TYPE = 'application/json; charset=utf-8';

const MEDIA_TYPES = new Map([
  ['application/graphql-response+json', 'application/graphql-response+json; charset=utf-8'],
  ['application/json', JSON_TYPE],
  ['application/*', JSON_TYPE],
  ['*/*', JSON_TYPE],
]);

/** As Yoga chooses it: the first that fits. `undefined` leaves the choice to Yoga. */
export function mediaTypeFor(accept = '*/*'): string | undefined {
  const plain = MEDIA_TYPES.get(accept);
  if (plain || /charset=(?!utf-8\b)/i.test(accept)) return plain;
  const names = accept.split(',').map((entry) => entry.split(';')[0]?.trim().toLowerCase() ?? '');
  return MEDIA_TYPES.get(names.find((name) => MEDIA_TYPES.has(name)) ?? '');
}

const headersFor = ({ req }: ServerResponse): string[] => [
  'Content-Type',
  mediaTypeFor(req.headers.accept) ?? JSON_TYPE,
  ...ALWAYS,
];

/** No cache keeps the answer to a POST that does not ask for it, so this needs no such headers. */
export function sendAnswer(response: ServerResponse, { status, json }: Answer): void {
  new Payload(json).send(response, status, headersFor(response));
}

function cachingHeaders(
  request: IncomingMessage,
  { until, topics }: Reads,
  cdn?: CdnRule,
): string[] {
  const seconds =
    cdn && !request.headers.authorization && cdn.isCurrent?.() !== false
      ? Math.floor(Math.min(cdn.maxAge, (until - Date.now()) / 1000))
      : 0;
  return seconds > 0
    ? [
        'Cache-Control',
        `public, max-age=0, s-maxage=${seconds}`,
        'Surrogate-Key',
        surrogateKeys(topics),
      ]
    : ['Cache-Control', revalidate(request)];
}

export function sendResult(
  response: ServerResponse,
  { payload, reads }: Result,
  cdn?: CdnRule,
): void {
  const { req: request } = response;
  const headers = headersFor(response);
  if (request.method === 'GET') {
    headers.push(
      'Vary',
      VARY,
      'Access-Control-Expose-Headers',
      'ETag',
      ...cachingHeaders(request, reads, cdn),
    );
    payload.sendUnlessKnown(response, headers);
  } else payload.send(response, 200, headers);
}
