import { stat } from 'node:fs/promises';
import { parse } from 'node:path';
import { digest } from '../../nodes/digest.ts';
import type { GatsbyNode } from '../gatsby-api.ts';

/** `place` is the field's name, with the indexes and keys that lead to the file inside it. */
export function fileId(itemId: string, place: string[]): string {
  return `plone-file:${digest([itemId, place])}`;
}

export function isFileId(value: unknown): boolean {
  return typeof value === 'string' && /^plone-file:[0-9a-f]+$/.test(value);
}

/** The fields that Gatsby's `File` type requires. */
export async function fileFacts(absolutePath: string) {
  const { root, dir, base, ext, name } = parse(absolutePath);
  const stats = await stat(absolutePath);
  const { size, dev, mode, nlink, uid, gid, rdev, ino, atimeMs, mtimeMs, ctimeMs } = stats;
  const times = [stats.atime, stats.mtime, stats.ctime, stats.birthtime];
  const [atime, mtime, ctime, birthtime] = times.map((time) => time.toJSON());
  return {
    ...{ absolutePath, root, dir, base, ext, name, size, dev, mode, nlink, uid, gid, rdev, ino },
    ...{ atime, mtime, ctime, birthtime, atimeMs, mtimeMs, ctimeMs },
    ...{ accessTime: atime, modifiedTime: mtime, changeTime: ctime, birthTime: birthtime },
    sourceInstanceName: '__PROGRAMMATIC__',
    relativePath: base,
    relativeDirectory: '',
    extension: ext.slice(1).toLowerCase(),
    prettySize: prettySize(size),
  };
}

function prettySize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(bytes || 1) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${['B', 'kB', 'MB', 'GB'][power]}`;
}

export interface FileNode extends GatsbyNode {
  absolutePath: string;
  publicURL: string;
  srcSet: string | null;
}
