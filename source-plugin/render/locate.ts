import type { PloneNode } from '../nodes/plone-node.ts';
import type { SiteUrls } from '../traversal/site-urls.ts';

/** `missing` is a URL in the site that is not part of the build, such as a private page. */
export type Lookup<Target> = Target | 'external' | 'missing';

export interface Location {
  node: PloneNode;
  /** The anchor with its `#`, or nothing. */
  hash: string;
  /** The query with its `?`, or nothing. */
  search: string;
  /** The URL asks for a file's bytes, not for the item's page. */
  isDownload: boolean;
  /** The field that the URL names. */
  field: string | undefined;
  /** The values that may be that file, best guess first. */
  fields: unknown[];
}

export interface NodeFinder {
  atPath(path: string): PloneNode | undefined;
  withUid(uid: string): PloneNode | undefined;
}

/** Gives the function that finds what a URL in one node's text or blocks points at. */
export function locator(
  finder: NodeFinder,
  urls: SiteUrls,
): (text: string, from: PloneNode) => Lookup<Location> {
  const at = (url: string) => finder.atPath(urls.pathOf(url) ?? '');

  return (text, from) => {
    const url = URL.parse(text, from._path === '/' ? `${from.id}/` : from.id);
    const namesHost = URL.canParse(text) || text.startsWith('//');
    if (!url || (namesHost && urls.pathOf(url.href) === null)) return 'external';

    const uid = /resolveuid\/([\w-]+)/i.exec(url.pathname)?.[1];
    // Volto starts a path at the site, and classic Plone at the host.
    const fromSite = text.startsWith('/') ? at(urls.rootId + text) : undefined;
    const node = uid ? finder.withUid(uid) : (fromSite ?? at(url.href));
    if (!node) return 'missing';

    const view = /\/(?:@@|%40%40)(?:download|images|display-file)(?:\/(\w+))?/.exec(url.pathname);
    return {
      node,
      hash: url.hash,
      search: url.search,
      isDownload: view !== null,
      field: view?.[1],
      fields: [node[view?.[1] ?? ''], node.image, node.file],
    };
  };
}

/** `base` is the built site's path prefix. */
export const pageAddress = (base: string, node: PloneNode): string => base + encodeURI(node._path);
