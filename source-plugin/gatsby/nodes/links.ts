import { isObject } from '../../../schema/json.ts';
import type { PloneNode } from '../../nodes/plone-node.ts';
import { type Lookup, locator, type NodeFinder, pageAddress } from '../../render/locate.ts';
import type { SiteUrls } from '../../traversal/site-urls.ts';
import type { FileNode } from '../files/file-node.ts';

export interface LinkTarget {
  node: PloneNode;
  /** The address in the built site: a page with its anchor, or a downloaded file. */
  href: string;
  /** The anchor with its `#`, or nothing. */
  hash: string;
  /** The field that the URL names, or else the item's image. */
  asset: FileNode | undefined;
  /** The address of `asset`. */
  file: string | undefined;
}

export type LinkResolver = (url: string, from: PloneNode) => Lookup<LinkTarget>;

/** `local` puts the ids of `File` nodes in place of a node's files. */
export function linkResolver(
  finder: NodeFinder,
  local: (node: PloneNode) => PloneNode,
  filesOf: (id: string) => FileNode[],
  urls: SiteUrls,
  pathPrefix: string,
): LinkResolver {
  const localised = (node: PloneNode | undefined) => node && local(node);
  const locate = locator(
    {
      atPath: (path) => localised(finder.atPath(path)),
      withUid: (uid) => localised(finder.withUid(uid)),
    },
    urls,
  );
  return (text, from) => {
    const found = locate(text, from);
    if (typeof found === 'string') return found;
    const { node, hash } = found;
    const files = filesOf(node.id);
    const asset = found.fields.map((id) => files.find((file) => file.id === id)).find(Boolean);
    const address = found.isDownload ? asset?.publicURL : pageAddress(pathPrefix, node);
    return address
      ? { node, href: address + hash, hash, asset, file: asset?.publicURL }
      : 'missing';
  };
}

/** Every string in a block that could be a URL. Add-ons keep them under any key they like. */
export function urlsIn(value: unknown): string[] {
  if (typeof value === 'string')
    return /^(https?:\/\/|\/|(\.\.\/)*resolveuid\/)/.test(value) ? [value] : [];
  if (Array.isArray(value)) return value.flatMap(urlsIn);
  return isObject(value) ? Object.values(value).flatMap(urlsIn) : [];
}
