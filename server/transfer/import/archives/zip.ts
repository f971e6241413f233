import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import type { Destination } from './destination.ts';

const FILE_TYPE = 0o170000;
const SYMBOLIC_LINK = 0o120000;

/** macOS and Info-ZIP write UTF-8 without saying so. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: yauzl.Entry): string {
  return isUtf8(fileNameRaw)
    ? fileNameRaw.toString()
    : yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
}

export async function unpackZip(archive: string, destination: Destination): Promise<void> {
  const zip = await yauzl.openPromise(archive, { decodeStrings: false, autoClose: false });
  try {
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry);
      destination.segmentsOf(name);
      if (((entry.externalFileAttributes >>> 16) & FILE_TYPE) === SYMBOLIC_LINK)
        throw destination.refusal(name, 'is a link');
      if (/[\\/]$/.test(name)) continue;
      if (entry.isEncrypted())
        throw destination.refusal(name, 'needs a password. Unpack it and give the folder');
      destination.requireRoom(entry.uncompressedSize);
      destination.open(name);
      let checksum = 0;
      for await (const bytes of await zip.openReadStreamPromise(entry)) {
        checksum = crc32(bytes, checksum);
        destination.write(bytes);
      }
      if (checksum !== entry.crc32) throw destination.refusal(name, 'is damaged');
    }
  } finally {
    zip.close();
  }
}
