// The one way that stored bytes leave the server.

import { open } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { create as contentDisposition } from 'content-disposition';
import parseRange from 'range-parser';
import type { Binary } from '../site/files/binaries.ts';
import { matchesEtag } from './payload.ts';

/** Types that cannot run script. SVG and HTML can, so they are always downloads. */
const SAFE_INLINE = /^(image\/(png|jpeg|gif|webp|avif)|(audio|video)\/(mp4|mpeg|ogg|webm|wav))$/;

const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+/;

export async function sendBinary(
  request: IncomingMessage,
  response: ServerResponse,
  binary: Binary,
  as: 'inline' | 'attachment',
): Promise<void> {
  const etag = `"${binary.etag}"`;
  const { 'if-none-match': known, 'if-range': ifRange, range } = request.headers;
  if (matchesEtag(known, etag)) {
    response.writeHead(304, { ETag: etag }).end();
    return;
  }
  const rendition = await binary.open();
  const file = await open(rendition.path);
  try {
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
    const contentType =
      MEDIA_TYPE.exec(rendition.contentType)?.[0].toLowerCase() ?? 'application/octet-stream';
    const filename = binary.filename
      ? Buffer.from(binary.filename)
          .toString()
          .replace(/[\\/\p{Cc}]/gu, '_')
      : undefined;
    response.writeHead(part ? 206 : 200, {
      'Content-Type': contentType,
      'Content-Length': part ? part.end - part.start + 1 : size,
      'Content-Disposition': contentDisposition(filename, {
        type: SAFE_INLINE.test(contentType) ? as : 'attachment',
      }),
      'Content-Security-Policy':
        "default-src 'none'; style-src 'unsafe-inline'; media-src 'self'; sandbox",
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
