import { statSync } from 'node:fs';
import { headOf } from '../json-files.ts';

/** The first bytes tell the kind, since browsers rename and half unpack what they download. */
const SIGNATURES = {
  zip: /^504b(0304|0506)/,
  gzip: /^1f8b/,
  xz: /^fd377a585a00/,
  bzip2: /^425a683[1-9]/,
  zstd: /^28b52ffd/,
  '7z': /^377abcaf271c/,
  rar: /^526172211a07/,
  tar: /^.{514}7573746172(00|20)/,
};

export type ArchiveKind = keyof typeof SIGNATURES;

export const HEAD_BYTES = 512;

export const ARCHIVE_NAME = /\.(zip|tar|t?[gx]z|t?bz2?|zst|7z|rar)$/i;

export function kindOfHead(head: Buffer): ArchiveKind | undefined {
  const hex = head.toString('hex', 0, HEAD_BYTES);
  return (Object.keys(SIGNATURES) as ArchiveKind[]).find((kind) => SIGNATURES[kind].test(hex));
}

export const isArchive = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isFile() === true &&
  (ARCHIVE_NAME.test(path) || kindOfHead(headOf(path, HEAD_BYTES)) !== undefined);
