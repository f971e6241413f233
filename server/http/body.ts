// Reads a request's body within the limits. Files go to the session's uploads, never to memory.

import type { IncomingMessage } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { Busboy } from '@fastify/busboy';
import { badInput, DexgateError, messageOf, overLimit } from '../../schema/errors.ts';
import { dig } from '../../schema/json.ts';
import { decodeText } from '../../schema/readers/encoding.ts';
import { tooLarge } from '../site/files/uploads.ts';
import type { Body, Session } from '../site/session.ts';
import { divertData, restoreText } from './json-stream.ts';
import { notJson, parseJson } from './parse-json.ts';

const MAX_PARTS = 1000;

function counter(limit: number, message: string): (bytes: number) => void {
  let total = 0;
  return (bytes) => {
    total += bytes;
    if (total > limit) throw tooLarge(message);
  };
}

async function* counted(
  chunks: AsyncIterable<Buffer>,
  count: (bytes: number) => void,
): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    count(chunk.length);
    yield chunk;
  }
}

/** Of large bodies, across all requests: many slow senders could otherwise fill the memory. */
const MAX_HELD_BYTES = 128 * 1024 * 1024;
const SMALL_BYTES = 64 * 1024;
let heldBytes = 0;

async function collect(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const all: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of chunks) {
      all.push(chunk);
      size += chunk.length;
      heldBytes += chunk.length;
      if (size > SMALL_BYTES && heldBytes - size > MAX_HELD_BYTES)
        throw new DexgateError('UNAVAILABLE', 'Too many large requests are under way. Try again.');
    }
    return Buffer.concat(all);
  } finally {
    heldBytes -= size;
  }
}

async function readMultipart(
  contentType: string,
  chunks: AsyncIterable<Buffer>,
  session: Session,
  countText: (bytes: number) => void,
): Promise<Body> {
  const [texts, files] = [new Map<string, string>(), new Map<string, Promise<string>>()];
  const streams: { destroy(error?: Error): void }[] = [];
  try {
    const parser = new Busboy({
      headers: { 'content-type': contentType },
      limits: { fieldSize: Infinity, parts: MAX_PARTS },
    });
    parser.on('partsLimit', () =>
      parser.destroy(overLimit(`A multipart body may have ${MAX_PARTS} parts at most.`)),
    );
    parser.on('field', (name, value) => texts.set(name, value));
    // Text parts are held in memory, so whatever has not gone into a file counts as text.
    let unfiled = 0;
    parser.on('file', (name, stream, filename, _encoding, type) => {
      streams.push(stream);
      // It may fail before its reader has started, which would otherwise end the process.
      stream.on('error', (error) => parser.destroy(error));
      const token = session.uploads.receive(
        counted(stream, (bytes) => {
          unfiled -= bytes;
        }),
        { filename, contentType: type },
      );
      token.catch((error: Error) => parser.destroy(error));
      if (files.has(name)) parser.destroy(badInput(`The body has two files called "${name}".`));
      files.set(files.has(name) ? `${name} ${files.size}` : name, token);
    });
    const slack = session.services.site.limits.body + 4 * 1024 * 1024;
    await pipeline(
      counted(chunks, (bytes) => {
        unfiled += bytes;
        if (unfiled > slack) countText(unfiled);
      }),
      parser,
    );
    const tokens = await Promise.all(
      [...files].map(async ([name, token]) => [name, await token] as const),
    );
    for (const text of texts.values()) countText(Buffer.byteLength(text));
    return {
      form: {
        texts: new Map(
          [...texts].map(([name, text]) => [name, { text, json: () => parseJson(text, session) }]),
        ),
        files: new Map(tokens),
      },
    };
  } catch (error) {
    for (const stream of streams) stream.destroy();
    await Promise.allSettled(files.values());
    throw error instanceof DexgateError || dig(error, 'syscall') !== undefined
      ? error
      : badInput(`The multipart body cannot be read: ${messageOf(error)}`);
  }
}

export const jsonBody = (bytes: Buffer, session: Session): Body => ({
  json: parseJson(decodeText(bytes, 'The request body'), session),
});

/** `isFile` tells which objects with a `"data"` key are files in this protocol. */
export async function readBody(
  request: IncomingMessage,
  session: Session,
  isFile: (holder: object) => boolean,
): Promise<Body> {
  const { limits } = session.services.site;
  const textMessage = `The request body is too large: it may have ${limits.body} bytes apart from files (limits.body).`;
  const countText = counter(limits.body, textMessage);
  const contentType = request.headers['content-type'] ?? '';
  const isMultipart = /^multipart\/form-data/i.test(contentType);
  // Those who cannot write get no room for files. Base64 takes four bytes for three.
  const mayUpload = session.mayWrite;
  const most = limits.body + (mayUpload ? Math.ceil(limits.upload * (isMultipart ? 1 : 1.4)) : 0);
  const message = mayUpload
    ? `The request is too large: its files may have ${limits.upload} bytes (limits.upload).`
    : textMessage;
  if (Number(request.headers['content-length']) > most) throw tooLarge(message);
  // The socket must outlive a refusal, to carry the answer.
  const chunks = counted(request.iterator({ destroyOnReturn: false }), counter(most, message));

  if (isMultipart) return readMultipart(contentType, chunks, session, countText);
  if (/^text\/csv/i.test(contentType)) return { bytes: await collect(counted(chunks, countText)) };
  const bytes = await collect(
    counted(mayUpload ? divertData(chunks, session.uploads) : chunks, countText),
  );
  const { json = null } = jsonBody(bytes, session);
  try {
    if (mayUpload) restoreText(json, session.uploads, isFile, countText);
  } catch (error) {
    throw error instanceof SyntaxError ? notJson() : error;
  }
  // Parsing a large body has been a step of its own.
  if (bytes.length > SMALL_BYTES) await session.budget?.pause();
  return { json };
}
