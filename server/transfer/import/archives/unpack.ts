import { createReadStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import xz from 'xz-decompress';
import { badInput, DexgateError, messageOf } from '../../../../schema/errors.ts';
import { dig } from '../../../../schema/json.ts';
import { headOf } from '../json-files.ts';
import { Destination } from './destination.ts';
import { type ArchiveKind, HEAD_BYTES, kindOfHead } from './kinds.ts';
import { unpackTar } from './tar.ts';
import { unpackZip } from './zip.ts';

/** Node 20's `Readable.toWeb` may throw outside any caller once its reader has given up. */
function asWebStream(chunks: AsyncIterator<Uint8Array>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}

async function* decompressed(archive: string, kind: ArchiveKind): AsyncGenerator<Uint8Array> {
  const bytes = createReadStream(archive);
  try {
    // An error reaches whoever reads the last stream.
    if (kind === 'gzip') yield* pipeline(bytes, createGunzip(), () => {});
    else if (kind === 'xz') yield* new xz.XzReadableStream(asWebStream(bytes.iterator()));
    else yield* bytes;
  } finally {
    bytes.destroy();
  }
}

async function holdsTar(chunks: AsyncIterable<Uint8Array>): Promise<boolean> {
  let head = Buffer.alloc(0);
  for await (const chunk of chunks) {
    head = Buffer.concat([head, chunk]);
    if (head.length >= HEAD_BYTES) break;
  }
  return kindOfHead(head) === 'tar';
}

async function unpackAs(kind: ArchiveKind, archive: string, into: Destination): Promise<void> {
  if (kind === 'zip') return unpackZip(archive, into);
  if (await holdsTar(decompressed(archive, kind)))
    return unpackTar(decompressed(archive, kind), into);
  // One compressed file, such as `Plone.json.gz`.
  into.open(basename(archive).replace(/(?<=.)\.[gx]z$/i, ''));
  for await (const chunk of decompressed(archive, kind)) into.write(chunk);
}

/** Unpacks a zip or a tar into a folder, which the caller removes, also after an error. */
export async function unpack(archive: string, folder: string): Promise<void> {
  const kind = kindOfHead(headOf(archive, HEAD_BYTES));
  if (!kind)
    throw badInput(`${archive} is not an archive, whatever its name says. Download it again.`);
  if (!['zip', 'tar', 'gzip', 'xz'].includes(kind))
    throw badInput(
      `${archive} is packed with ${kind}, which Dexgate does not read. Unpack it and give the folder.`,
    );
  const destination = new Destination(archive, statSync(archive).size, folder);
  try {
    await unpackAs(kind, archive, destination);
  } catch (error) {
    if (error instanceof DexgateError || dig(error, 'syscall') !== undefined) throw error;
    throw badInput(
      `${archive} cannot be read as ${kind}: ${messageOf(error)}. If it is cut short or damaged, download it again. Otherwise unpack it and give the folder.`,
    );
  } finally {
    destination.close();
  }
}
