import type { JsonObject } from '../json.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import type { SiteUrls } from '../traversal/site-urls.ts';
import type { Asset } from './entry.ts';

export interface Target {
  node: PloneNode;
  /** The address in the built site: a page or a file, with its anchor. */
  href: string;
  /** The field that the URL names, or else the item's image or file. */
  asset: Asset | undefined;
  /** The site's own description of that field. */
  field: JsonObject | undefined;
}

/** `missing` is a URL in the site that is not part of the build, such as a private page. */
export type Resolve = (url: string) => Target | 'external' | 'missing';

/** The download of each file field, by the field's value. */
export type Assets = Map<unknown, Asset | null>;

export function pageAddress(base: string, node: PloneNode): string {
  return base + node._path.split('/').map(encodeURIComponent).join('/');
}

/** Gives the resolver for the URLs in one node. */
export function resolvers(nodes: PloneNode[], assets: Assets, urls: SiteUrls, base: string) {
  const byPath = new Map(nodes.map((node) => [node._path, node]));
  const byUid = new Map(nodes.map((node) => [node.UID, node]));
  const at = (url: string) => byPath.get(urls.pathOf(url) ?? '');

  return (from: PloneNode): Resolve =>
    (text) => {
      const url = URL.parse(text, from._path === '/' ? `${from.id}/` : from.id);
      const namesHost = URL.canParse(text) || text.startsWith('//');
      if (!url || (namesHost && urls.pathOf(url.href) === null)) return 'external';

      const uid = /resolveuid\/([\w-]+)/i.exec(url.pathname)?.[1];
      // Volto starts a path at the site, and classic Plone at the host.
      const fromSite = text.startsWith('/') ? at(urls.rootId + text) : undefined;
      const node = uid ? byUid.get(uid) : (fromSite ?? at(url.href));
      if (!node) return 'missing';

      const view = /\/(?:@@|%40%40)(?:download|images|display-file)(?:\/(\w+))?/.exec(url.pathname);
      const field = [node[view?.[1] ?? ''], node.image, node.file].find(
        (value): value is JsonObject => Boolean(assets.get(value)),
      );
      const asset = assets.get(field) ?? undefined;
      const address = view ? asset?.src : pageAddress(base, node);
      return address ? { node, href: address + url.hash, asset, field } : 'missing';
    };
}
