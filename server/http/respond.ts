import type { IncomingMessage, ServerResponse } from 'node:http';
import { DexgateError, type ErrorCode } from '../../schema/errors.ts';
import type { Json, JsonObject } from '../../schema/json.ts';
import { Payload } from './payload.ts';

/** With `*`, browsers add no stored credentials, so another site reads only what is public. */
export const ALWAYS = ['Access-Control-Allow-Origin', '*', 'X-Content-Type-Options', 'nosniff'];

export const VARY = 'Accept, Accept-Encoding, Authorization';

/** An item can be retracted at any moment, so caches must ask again. */
export const revalidate = ({ headers }: IncomingMessage): string =>
  headers.authorization ? 'private, no-cache' : 'no-cache';

export function setCommonHeaders(response: ServerResponse): void {
  for (let at = 0; at < ALWAYS.length; at += 2)
    response.setHeader(ALWAYS[at] ?? '', ALWAYS[at + 1] ?? '');
  response.setHeader(
    'Access-Control-Expose-Headers',
    'ETag, Location, Tus-Resumable, Tus-Version, Upload-Expires, Upload-Length, Upload-Offset',
  );
  response.setHeader('Vary', VARY);
  response.setHeader('Cache-Control', revalidate(response.req));
}

export const sendJson = (response: ServerResponse, status: number, body: Json): void =>
  sendPayload(response, status, new Payload(JSON.stringify(body)));

export function sendPayload(response: ServerResponse, status: number, payload: Payload): void {
  const headers = response.hasHeader('Content-Type') ? [] : ['Content-Type', 'application/json'];
  // An item's own ETag is its revision, which does not cover its children or expansions.
  if (status === 200 && response.req.method === 'GET' && !response.hasHeader('ETag'))
    payload.sendUnlessKnown(response, headers);
  else payload.send(response, status, headers);
}

export function redirect(response: ServerResponse, location: string, status = 302): void {
  response.writeHead(status, { Location: location, 'Content-Length': 0 }).end();
}

const ERRORS: Record<ErrorCode, [status: number, type: string]> = {
  BAD_INPUT: [400, 'BadRequest'],
  LIMIT_EXCEEDED: [400, 'BadRequest'],
  UNAUTHORIZED: [401, 'Unauthorized'],
  FORBIDDEN: [403, 'Forbidden'],
  NOT_FOUND: [404, 'NotFound'],
  STALE: [412, 'PreconditionFailed'],
  RESYNC: [410, 'Gone'],
  STORAGE_FULL: [507, 'InsufficientStorage'],
  UNAVAILABLE: [503, 'ServiceUnavailable'],
  THROTTLED: [429, 'TooManyRequests'],
  PERSISTED_QUERY_NOT_FOUND: [200, 'NotFound'],
};

/** Plone writes some errors flat and some under `error`. Where it nests one, we write both. */
function ploneBody({ code, message, details: { faults, ploneType } }: DexgateError): JsonObject {
  const errors = faults?.map(({ field, message: text }) => ({
    field,
    message: text,
    error: 'ValidationError',
  }));
  if (ploneType)
    return {
      message,
      type: ploneType,
      error: { message, type: ploneType, ...(errors && { errors }) },
    };
  if (!errors) return { message, type: ERRORS[code][1] };
  // Plone's message is the list in Python's syntax, which Volto reads by swapping the quotes.
  const unquoted = errors.map((entry) => ({
    ...entry,
    message: entry.message.replace(/["']/g, '`'),
  }));
  return {
    message: JSON.stringify(unquoted)
      .replace(/"([:,])/g, '"$1 ')
      .replaceAll('"', "'"),
    type: ERRORS[code][1],
    errors,
  };
}

/** An unexpected error is logged and not shown. */
export function sendError(
  response: ServerResponse,
  error: unknown,
  as: 'rest' | 'graphql',
  onError: (error: unknown) => void,
  context?: string,
): void {
  const expected = error instanceof DexgateError;
  // A client that hangs up in the middle of its request is no fault of ours.
  if (!expected && !response.req.readableAborted) onError(error);
  if (response.headersSent) {
    response.destroy();
    return;
  }
  const status = expected ? (error.details.status ?? ERRORS[error.code][0]) : 500;
  setCommonHeaders(response);
  response.removeHeader('Content-Type');
  response.setHeader('Cache-Control', 'no-store');
  for (const [name, value] of Object.entries((expected && error.details.headers) || {}))
    response.setHeader(name, value);
  if (status === 429) response.setHeader('Retry-After', 600);
  // The rest of a refused body is read and dropped, or the client might never see the answer.
  response.req.resume();
  const message = expected ? error.message : 'Unexpected error.';
  const restBody = expected ? ploneBody(error) : { message, type: 'InternalServerError' };
  sendJson(
    response,
    status,
    as === 'rest'
      ? { ...restBody, ...(context && { context }) }
      : {
          errors: [
            { message, extensions: { code: expected ? error.code : 'INTERNAL_SERVER_ERROR' } },
          ],
        },
  );
}
