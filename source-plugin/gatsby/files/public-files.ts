import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { asString } from '../../../schema/json.ts';
import { digest } from '../../nodes/digest.ts';
import type { Resolver, Resolvers } from '../gatsby-api.ts';

const KEY = /^plone-[0-9a-f]{24}$/;
const FILE_IN_URL = /\/static\/(plone-[0-9a-f]{24})\/(\w[\w.-]*)/g;

/**
 * Names a file's folder, and is the digest of its node. gatsby-source-filesystem and
 * gatsby-plugin-sharp write to `static/<digest>/`, so their copies are removed along with ours.
 */
export function fileKey(facts: unknown): string {
  return `plone-${digest(facts).slice(0, 24)}`;
}

export function downloadFolder(siteFolder: string): string {
  return join(siteFolder, '.cache/dexgate/files');
}

export const publicPath = (siteFolder: string, key: string, name: string): string =>
  join(siteFolder, 'public/static', key, name);

export function copyInto(to: string, from: string): void {
  mkdirSync(dirname(to), { recursive: true });
  copyFileSync(from, to);
}

/** A folder among the downloads, and a name in it. */
export type StoredFile = [key: string, name: string];

/** Puts the files whose URLs are in a text into the built site. */
export type Publisher = (text: string) => Promise<void> | undefined;

/** A file enters the built site only when a query gives out its URL, since it may be private. */
export function publisher(
  siteFolder: string,
  onAbsent: (files: StoredFile[]) => Promise<void> | undefined,
): Publisher {
  return (text) => {
    const absent: StoredFile[] = [];
    for (const [, key = '', name = ''] of text.matchAll(FILE_IN_URL)) {
      const from = join(downloadFolder(siteFolder), key, name);
      const to = publicPath(siteFolder, key, name);
      if (existsSync(to)) continue;
      if (existsSync(from)) copyInto(to, from);
      else absent.push([key, name]);
    }
    return absent.length > 0 ? onAbsent(absent) : undefined;
  };
}

export const storedValue: Resolver = (source, args, context, info) =>
  info.originalResolver
    ? info.originalResolver(source, args, context, info)
    : source[info.fieldName];

/** Publishes what the result of `resolve` names. */
export function publishing(publish: Publisher, resolve = storedValue): Resolver {
  return async (...given) => {
    const value = await resolve(...given);
    await publish(Array.isArray(value) ? value.join(' ') : asString(value));
    return value;
  };
}

export function publishingResolvers(publish: Publisher): Resolvers {
  const resolve = publishing(publish);
  return {
    // Declared here, as Gatsby warns of a plugin whose SDL extends a built-in type.
    File: {
      publicURL: { type: 'String', resolve },
      srcSet: { type: 'String', resolve },
      url: { type: 'String' },
      download: { type: 'String' },
      filename: { type: 'String' },
      content_type: { type: 'String' },
      width: { type: 'Int' },
      height: { type: 'Int' },
    },
    PloneRichText: { html: { resolve } },
    PloneBlockLink: { href: { resolve } },
  };
}

/** Gatsby never empties `static/`, so the files of retracted items would stay online. */
export async function removeUnusedFiles(
  siteFolder: string,
  keys: Iterable<string>[],
): Promise<void> {
  const inUse = new Set<string>();
  for (const some of keys) for (const key of some) if (KEY.test(key)) inUse.add(key);
  for (const folder of [downloadFolder(siteFolder), join(siteFolder, 'public/static')]) {
    for (const key of existsSync(folder) ? await readdir(folder) : []) {
      if (KEY.test(key) && !inUse.has(key)) await rm(join(folder, key), { recursive: true });
    }
  }
}
