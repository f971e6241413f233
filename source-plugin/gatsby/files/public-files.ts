import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { asString } from '../../../schema/json.ts';
import { digest } from '../../nodes/digest.ts';
import type { Resolver, Resolvers } from '../gatsby-api.ts';

const KEY = /^plone-[0-9a-f]{24}$/;
const FILE_IN_URL = /(?<=\/static\/)plone-[0-9a-f]{24}\/\w[\w.-]*/g;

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

/** A file enters the built site only when a query gives out its URL, since it may be private. */
export function publishingResolvers(siteFolder: string): Resolvers {
  const resolve: Resolver = async (source, args, context, info) => {
    const value = info.originalResolver
      ? await info.originalResolver(source, args, context, info)
      : source[info.fieldName];
    for (const [file] of asString(value).matchAll(FILE_IN_URL)) {
      const from = join(downloadFolder(siteFolder), file);
      const to = join(siteFolder, 'public/static', file);
      if (existsSync(to) || !existsSync(from)) continue;
      mkdirSync(dirname(to), { recursive: true });
      copyFileSync(from, to);
    }
    return value;
  };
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
  nodeDigests: Iterable<string>[],
): Promise<void> {
  const inUse = new Set<string>();
  for (const digests of nodeDigests) for (const one of digests) if (KEY.test(one)) inUse.add(one);
  for (const folder of [downloadFolder(siteFolder), join(siteFolder, 'public/static')]) {
    for (const key of existsSync(folder) ? await readdir(folder) : []) {
      if (KEY.test(key) && !inUse.has(key)) await rm(join(folder, key), { recursive: true });
    }
  }
}
