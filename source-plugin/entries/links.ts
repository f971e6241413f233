import type { UnknownObject } from '../../schema/json.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { type Lookup, locator, type NodeFinder, pageAddress } from '../render/locate.ts';
import type { SiteUrls } from '../traversal/site-urls.ts';
import type { Asset } from './entry.ts';

export interface Target {
  node: PloneNode;
  /** The address in the built site: a page or a file, with its anchor. */
  href: string;
  /** The address of `asset`. */
  file: string | undefined;
  /** The field that the URL names, or else the item's image or file. */
  asset: Asset | undefined;
  /** The site's own description of that field. */
  field: UnknownObject | undefined;
}

export type Resolve = (url: string) => Lookup<Target>;

/** The download of each file field, by the field's value. */
export type Assets = Map<unknown, Asset | null>;

/** The resolver for the URLs in one node. */
export function resolverFor(
  from: PloneNode,
  finder: NodeFinder,
  assetsOf: (node: PloneNode) => Assets,
  urls: SiteUrls,
  base: string,
): Resolve {
  const locate = locator(finder, urls);
  return (text) => {
    const found = locate(text, from);
    if (typeof found === 'string') return found;
    const { node, hash } = found;
    const assets = found.fields.some(Boolean) ? assetsOf(node) : undefined;
    const field = found.fields.find((value): value is UnknownObject => Boolean(assets?.get(value)));
    const asset = assets?.get(field) ?? undefined;
    const address = found.isDownload ? asset?.src : pageAddress(base, node);
    return address ? { node, href: address + hash, file: asset?.src, asset, field } : 'missing';
  };
}
