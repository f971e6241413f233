// The one way that stored bytes leave the server.

import { open } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { create as contentDisposition } from 'content-disposition';
import parseRange from 'range-parser';
import { dig } from '../../schema/json.ts';
import type { Binary } from '../site/files/renditions.ts';
import type { Asker } from '../site/files/scales.ts';
import type { CacheHeaders } from './binary-caching.ts';
import { matchesEtag } from './payload.ts';
import { receiverOf } from './receiver.ts';

/** Types that cannot run script. SVG and HTML can, so they are always downloads. */
const SAFE_INLINE =
  /^(image\/(png|apng|jpeg|gif|webp|avif|jp2|bmp|x-ms-bmp|x-icon|vnd\.microsoft\.icon)|(audio|video)\/[\w.-]+|application\/pdf|text\/plain)$/;

const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+/;

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; media-src 'self'; sandbox";

/** A browser may refuse its PDF viewer to a sandbox. With `nosniff`, nothing else gets the bytes. */
const PDF_POLICY = "default-src 'none'; style-src 'unsafe-inline'; object-src 'self'";

interface Manner {
  as: 'inline' | 'attachment';
  /** The client's network address. */
  client: string;
  /** Without it, caches must ask again each time. */
  caching?: CacheHeaders;
}

function describe(binary: Binary, declared: string, as: Manner['as']): Record<string, string> {
  const mediaType = MEDIA_TYPE.exec(declared)?.[0].toLowerCase() ?? 'application/octet-stream';
  const type = SAFE_INLINE.test(mediaType) ? as : 'attachment';
  const shown = type === 'inline' ? mediaType : undefined;
  const filename = binary.filename
    ? Buffer.from(binary.filename)
        .toString()
        .replace(/[\\/\p{Cc}]/gu, '_')
    : undefined;
  return {
    'Content-Type': shown === 'text/plain' ? `${shown}; charset=utf-8` : mediaType,
    'Content-Disposition': contentDisposition(filename, { type }),
    'Content-Security-Policy': shown === 'application/pdf' ? PDF_POLICY : POLICY,
  };
}

/** A scale may be evicted between being found and being opened. It is then made again. */
async function openFile(binary: Binary, asker: Asker) {
  for (let tries = 1; ; tries++) {
    const rendition = await binary.open(asker);
    try {
      return { ...rendition, file: await open(rendition.path) };
    } catch (error) {
      if (tries === 3 || dig(error, 'code') !== 'ENOENT') throw error;
    }
  }
}

export async function sendBinary(
  response: ServerResponse,
  binary: Binary,
  { as, client, caching }: Manner,
): Promise<void> {
  const { req: request } = response;
  const { 'if-none-match': known, 'if-range': ifRange, range } = request.headers;
  if (matchesEtag(known, `"${binary.etag}"`)) {
    response.writeHead(304, { ETag: `"${binary.etag}"`, ...caching?.() }).end();
    return;
  }
  const asker = { address: client, isGone: receiverOf(response).isGone };
  const { file, contentType, isStandIn } = await openFile(binary, asker);
  const etag = `"${binary.etag}${isStandIn ? '-whole' : ''}"`;
  try {
    if (matchesEtag(known, etag)) {
      response.writeHead(304, { ETag: etag }).end();
      return;
    }
    const { size } = await file.stat();
    const ranges =
      range?.startsWith('bytes=') && (ifRange ?? etag) === etag
        ? parseRange(size, range, { combine: true })
        : undefined;
    if (ranges === -1) {
      response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
      return;
    }
    // Several ranges may be answered with the whole file.
    const part = typeof ranges === 'object' && ranges.length === 1 ? ranges[0] : undefined;
    response.writeHead(part ? 206 : 200, {
      ...describe(binary, contentType, as),
      // A later try may succeed in making the copy.
      ...(!isStandIn && caching?.()),
      'Content-Length': part ? part.end - part.start + 1 : size,
      'Accept-Ranges': 'bytes',
      ETag: etag,
      ...(part && { 'Content-Range': `bytes ${part.start}-${part.end}/${size}` }),
    });
    if (request.method === 'HEAD') response.end();
    // A client that hangs up half way is no error of ours.
    else
      await pipeline(file.createReadStream({ ...part, autoClose: false }), response).catch(() =>
        response.destroy(),
      );
  } finally {
    await file.close();
  }
}
