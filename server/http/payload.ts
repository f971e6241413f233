// A JSON answer's bytes, and how they are sent: compressed if that pays, or not at all if known.
import { hash } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';

/** Below this, an answer fits in one packet anyway. */
const COMPRESS_FROM_BYTES = 1024;

const [toGzip, toBrotli] = [promisify(gzip), promisify(brotliCompress)];

const COMPRESSORS = {
  // Brotli's default quality is meant for files that are compressed once.
  br: (bytes: Buffer) =>
    toBrotli(bytes, {
      params: {
        [constants.BROTLI_PARAM_QUALITY]: 4,
        [constants.BROTLI_PARAM_SIZE_HINT]: bytes.length,
      },
    }),
  gzip: (bytes: Buffer) => toGzip(bytes, { level: 4 }),
};

type Encoding = keyof typeof COMPRESSORS;

function encodingFor(accepted: string): Encoding | undefined {
  const names = accepted
    .toLowerCase()
    .split(',')
    .filter((entry) => !/;\s*q=0(\.0*)?\s*$/.test(entry))
    .map((entry) => entry.split(';')[0]?.trim());
  return names.includes('br') ? 'br' : names.includes('gzip') ? 'gzip' : undefined;
}

export const matchesEtag = (known: string | undefined, etag: string): boolean =>
  known
    ?.split(',')
    .some((tag) => [etag.replace('W/', ''), '*'].includes(tag.trim().replace('W/', ''))) ?? false;

export class Payload {
  readonly bytes: Buffer;
  #etag: string | undefined;
  #compressed: Partial<Record<Encoding, Buffer>> | undefined;

  constructor(json: string | Buffer) {
    this.bytes = typeof json === 'string' ? Buffer.from(json) : json;
  }

  /** Weak, since it stands for every encoding. */
  get etag(): string {
    this.#etag ??= `W/"${hash('sha1', this.bytes, 'base64url')}"`;
    return this.#etag;
  }

  /** `headers` are names and values in turn, and are added to. */
  send(response: ServerResponse, status: number, headers: string[]): void {
    const accepted = response.req.headers['accept-encoding'];
    const encoding = accepted && this.bytes.length >= COMPRESS_FROM_BYTES && encodingFor(accepted);
    const write = (bytes: Buffer): void => {
      headers.push('Content-Length', `${bytes.length}`);
      if (encoding && bytes !== this.bytes) headers.push('Content-Encoding', encoding);
      if (!response.headersSent) response.writeHead(status, headers).end(bytes);
    };
    const ready = encoding ? this.#compressed?.[encoding] : this.bytes;
    if (ready) write(ready);
    else if (encoding) void this.#compress(encoding).then(write);
  }

  /** For a GET that succeeded. */
  sendUnlessKnown(response: ServerResponse, headers: string[]): void {
    headers.push('ETag', this.etag);
    if (matchesEtag(response.req.headers['if-none-match'], this.etag))
      response.writeHead(304, headers).end();
    else this.send(response, 200, headers);
  }

  async #compress(encoding: Encoding): Promise<Buffer> {
    const packed = await COMPRESSORS[encoding](this.bytes).catch(() => undefined);
    // A copy, since zlib's result is a slice of a larger buffer.
    this.#compressed = {
      ...this.#compressed,
      [encoding]: packed ? Buffer.from(packed) : this.bytes,
    };
    return packed ?? this.bytes;
  }
}
