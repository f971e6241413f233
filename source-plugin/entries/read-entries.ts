import { isObject, type UnknownObject } from '../../schema/json.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { readNodes } from '../nodes/read-nodes.ts';
import type { Settings } from '../options.ts';
import { pageAddress } from '../render/locate.ts';
import { Rebuild } from '../render/rebuild.ts';
import { isFileField } from '../render/values.ts';
import { download, type FileStore } from './downloads.ts';
import type { Asset, PloneEntry } from './entry.ts';
import { type Assets, resolverFor } from './links.ts';
import { makeEntry } from './make-entry.ts';
import { namesIn } from './publish-files.ts';

interface Downloads {
  /** One for each file field, beside the site's description of that field. */
  assets: [field: UnknownObject, asset: Asset | null][];
  /** Their folders in the store. */
  folders: string[];
  /** If not, the next build asks again. */
  isWhole: boolean;
}

type Facts = [path: string, digest: string, folders?: string[], isWhole?: boolean];

export interface Entries {
  /** Those that the caller does not hold as they are now, parents first. */
  changed: PloneEntry[];
  /** Of every entry. */
  paths: Set<string>;
}

/**
 * Makes the site's entries, with their files in `store`. `base` is the path that the built site
 * is served under, with no slash at the end. `digestAt` tells which entries the caller holds.
 */
export async function readEntries(
  settings: Settings,
  store: FileStore,
  base: string,
  digestAt: (path: string) => unknown = () => undefined,
): Promise<Entries> {
  const source = await readNodes(settings);
  const { site } = source;
  try {
    const onDisk = await namesIn(store.folder);
    const build = new Rebuild<Downloads, Facts>(source, [store.url, base]);
    const due = await build.findDue({
      isKept: (_id, [path, digest, folders = [], isWhole = true]) =>
        isWhole && digestAt(path) === digest && folders.every((name) => onDisk.has(name)),
      async fetchFiles(node) {
        const inUse = new Set<string>();
        let isWhole = true;
        const warn = (message: string): void => {
          isWhole = false;
          store.warn(message);
        };
        const assets: Downloads['assets'] = [];
        for (const field of fileFields(node))
          assets.push([field, await download(field, node, site, { ...store, inUse, warn })]);
        return assets.length > 0 ? { assets, folders: [...inUse], isWhole } : undefined;
      },
    });

    function assetsOf(node: PloneNode): Assets {
      const assets = build.filesOf(node.id)?.assets ?? [];
      const fields = assets.length > 0 ? fileFields(node) : [];
      return new Map(fields.map((field, at) => [field, assets[at]?.[1] ?? null]));
    }

    const changed: PloneEntry[] = [];
    for (const id of source.nodes.ids().filter((one) => due.has(one))) {
      build.record(id, (finder) => {
        const node = build.node(id);
        const resolve = resolverFor(node, finder, assetsOf, site.urls, base);
        const entry = makeEntry(node, pageAddress(base, node), assetsOf(node), resolve);
        const { contentDigest } = entry.internal;
        if (digestAt(node._path) !== contentDigest) changed.push(entry);
        const files = build.filesOf(id);
        return files
          ? [node._path, contentDigest, files.folders, files.isWhole]
          : [node._path, contentDigest];
      });
    }
    await build.save();

    const paths = new Set<string>();
    for (const [path, , folders = []] of build.facts.values()) {
      paths.add(path);
      for (const name of folders) store.inUse.add(name);
    }
    return { changed, paths };
  } finally {
    await site.close();
  }
}

/** At any depth, except in a summary, whose files belong to another item. */
function fileFields(node: PloneNode): UnknownObject[] {
  const within = (value: unknown): UnknownObject[] => {
    if (Array.isArray(value)) return value.flatMap(within);
    if (!isObject(value) || '_path' in value) return [];
    return isFileField(value) ? [value] : Object.values(value).flatMap(within);
  };
  return Object.values(node).flatMap(within);
}
