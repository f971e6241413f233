import type { ServerResponse } from 'node:http';
import { DexgateError, type ErrorCode } from '../../schema/errors.ts';
import type { Json } from '../../schema/json.ts';

export function sendJson(response: ServerResponse, status: number, body: Json): void {
  const text = JSON.stringify(body);
  response.writeHead(status, {
    'Content-Type': 'application/json',
    'Content-Length': Buffer.byteLength(text),
  });
  response.end(text);
}

export function redirect(response: ServerResponse, location: string, status = 302): void {
  response.writeHead(status, { Location: location, 'Content-Length': 0 }).end();
}

const ERRORS: Record<ErrorCode, [status: number, type: string]> = {
  BAD_INPUT: [400, 'BadRequest'],
  LIMIT_EXCEEDED: [400, 'BadRequest'],
  UNAUTHORIZED: [401, 'Unauthorized'],
  NOT_FOUND: [404, 'NotFound'],
};

/** In Plone's form. An unexpected error is logged and not shown. */
export function sendError(
  response: ServerResponse,
  error: unknown,
  onError: (error: unknown) => void,
): void {
  const expected = error instanceof DexgateError;
  if (!expected) onError(error);
  if (response.headersSent) {
    response.destroy();
    return;
  }
  const [status, type] = expected ? ERRORS[error.code] : [500, 'InternalServerError'];
  sendJson(response, status, { message: expected ? error.message : 'Unexpected error.', type });
}
