// A replica hands each request that may write to its writer, and waits until it has the result too.

import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { DexgateError } from '../../schema/errors.ts';
import { dig } from '../../schema/json.ts';
import { untilChanged } from '../site/feed/follow.ts';
import type { Site } from '../site/site.ts';
import { targetOf } from './address.ts';

/** After this, the client gets its answer, and may not yet read its own write here. */
const CATCH_UP_MS = 3000;

const HOP_BY_HOP = /^(connection|keep-alive|transfer-encoding|upgrade|expect|te|proxy-.*)$/;

const passed = (headers: IncomingMessage['headers']): IncomingMessage['headers'] =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_BY_HOP.test(name)));

async function untilCaughtUp(site: Site, writerUrl: string): Promise<void> {
  const signal = AbortSignal.timeout(CATCH_UP_MS);
  const health = await (await fetch(`${new URL(writerUrl).origin}/@health`, { signal })).json();
  // The revision alone would miss a write to an add-on's storage, which the log does not name.
  const isBehind = (): boolean => {
    site.refresh();
    const { revision, footprint } = site.status;
    return (
      revision < Number(dig(health, 'revision')) || footprint < Number(dig(health, 'footprint'))
    );
  };
  while (isBehind() && !signal.aborted) await untilChanged(site, signal);
}

/** `body` is given if the request's own has been read. */
export async function forward(
  response: ServerResponse,
  { site, writerUrl, client }: { site: Site; writerUrl: string; client: string },
  body?: Buffer,
): Promise<void> {
  const { req: request } = response;
  const { getGlobalDispatcher } = await import('undici');
  const length = body && { 'content-length': `${body.length}` };
  const hasBody = request.headers['transfer-encoding'] ?? Number(request.headers['content-length']);
  const answer = await getGlobalDispatcher()
    .request({
      origin: new URL(writerUrl).origin,
      path: targetOf(request),
      method: request.method ?? 'GET',
      headers: { ...passed(request.headers), ...length, 'x-forwarded-for': client },
      // The socket must outlive a failure, to carry the answer.
      body: body ?? (hasBody ? Readable.from(request.iterator({ destroyOnReturn: false })) : null),
    })
    .catch(() => {
      throw new DexgateError(
        'UNAVAILABLE',
        'The writer did not answer, so the change may not have been made. Reads still work here.',
      );
    });
  if (answer.statusCode < 400) await untilCaughtUp(site, writerUrl).catch(() => {});
  response.writeHead(answer.statusCode, passed(answer.headers));
  await pipeline(answer.body, response).catch(() => response.destroy());
}
