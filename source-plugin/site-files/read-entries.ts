import { isObject, type JsonObject } from '../json.ts';
import { makeNode } from '../nodes/make-node.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import type { Settings } from '../options.ts';
import { createClient } from '../rest/client.ts';
import { openSite } from '../traversal/site.ts';
import { traverse } from '../traversal/traverse.ts';
import { download, type FileStore, isFileField } from './downloads.ts';
import type { PloneEntry } from './entry.ts';
import { type Assets, pageAddress, resolvers } from './links.ts';
import { makeEntry } from './make-entry.ts';

/**
 * An entry for every item, parents first, with its files in `store`. `base` is the path that the
 * built site is served under, with no slash at the end.
 */
export async function readEntries(
  settings: Settings,
  store: FileStore,
  base: string,
): Promise<PloneEntry[]> {
  const client = createClient(settings);
  try {
    const site = await openSite(client, settings);
    const nodes: PloneNode[] = [];
    for await (const visit of traverse(site)) nodes.push(makeNode(visit, site.urls));

    const assets: Assets = new Map();
    const downloadAll = async (node: PloneNode) => {
      for (const field of Object.values(node).flatMap(fileFields)) {
        assets.set(field, await download(field, node, site, store));
      }
    };
    await Promise.all(nodes.map(downloadAll));

    const resolverFor = resolvers(nodes, assets, site.urls, base);
    return nodes.map((node) => makeEntry(node, pageAddress(base, node), assets, resolverFor(node)));
  } finally {
    await client.close();
  }
}

/** At any depth, except in a summary, whose files belong to another item. */
function fileFields(value: unknown): JsonObject[] {
  if (Array.isArray(value)) return value.flatMap(fileFields);
  if (!isObject(value) || '_path' in value) return [];
  return isFileField(value) ? [value] : Object.values(value).flatMap(fileFields);
}
