import { asString, isObject } from '../json.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import type { SiteUrls } from '../traversal/site-urls.ts';
import type { FileNode } from './file-node.ts';

export interface LinkTarget {
  node: PloneNode;
  /** The address in the built site: a page with its anchor, or a downloaded file. */
  href: string;
  /** The anchor with its `#`, or nothing. */
  hash: string;
  /** The field that the URL names, or else the item's image. */
  asset: FileNode | undefined;
}

/** `missing` is a URL in the site that is not part of the build, such as a private page. */
export type LinkResolver = (url: string, from: PloneNode) => LinkTarget | 'external' | 'missing';

export function linkResolver(
  nodes: PloneNode[],
  files: FileNode[],
  urls: SiteUrls,
  pathPrefix: string,
): LinkResolver {
  const byPath = new Map(nodes.map((node) => [node._path, node]));
  const byUid = new Map(nodes.map((node) => [node.UID, node]));
  const filesById = new Map(files.map((file) => [file.id, file]));
  const at = (url: string) => byPath.get(urls.pathOf(url) ?? '');

  return (text, from) => {
    const url = URL.parse(text, from.id === urls.rootId ? `${from.id}/` : from.id);
    if (!url || (URL.canParse(text) && urls.pathOf(text) === null)) return 'external';
    if (text.startsWith('//') && urls.pathOf(url.href) === null) return 'external';

    const uid = /resolveuid\/([\w-]+)/i.exec(url.pathname)?.[1];
    // Volto starts a path at the site, and classic Plone at the host.
    const fromSite = text.startsWith('/') ? at(urls.rootId + text) : undefined;
    const node = uid ? byUid.get(uid) : (fromSite ?? at(url.href));
    if (!node) return 'missing';

    const view = /\/(?:@@|%40%40)(?:download|images|display-file)(?:\/(\w+))?/.exec(url.pathname);
    const asset = [view?.[1] && node[view[1]], node.image, node.file]
      .map((id) => filesById.get(asString(id)))
      .find(Boolean);
    const address = view ? asset?.publicURL : pathPrefix + encodeURI(node._path);
    return address ? { node, href: address + url.hash, hash: url.hash, asset } : 'missing';
  };
}

/** Every string in a block that could be a URL. Add-ons keep them under any key they like. */
export function urlsIn(value: unknown): string[] {
  if (typeof value === 'string')
    return /^(https?:\/\/|\/|(\.\.\/)*resolveuid\/)/.test(value) ? [value] : [];
  if (Array.isArray(value)) return value.flatMap(urlsIn);
  return isObject(value) ? Object.values(value).flatMap(urlsIn) : [];
}
