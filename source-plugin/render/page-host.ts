// The nodes of a build, as the renderer in schema/page sees them.
import { asString, isObject } from '../../schema/json.ts';
import type {
  Destination,
  PageContent,
  PageHost,
  PageItem,
  Picture,
} from '../../schema/page/host.ts';
import type { Occurrence } from '../../schema/page/occurrences.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import type { SiteUrls } from '../traversal/site-urls.ts';
import { isRestless, plainValue, previewLinkOf } from './face.ts';
import type { Answer, Question } from './listings/ask.ts';
import { locator, pageAddress } from './locate.ts';
import type { NotingFinder } from './rebuild.ts';
import { isRichText } from './values.ts';

export interface HostParts extends Pick<PageHost, 'settings' | 'notice'> {
  finder: NotingFinder;
  urls: SiteUrls;
  /** The built site's path prefix. */
  base: string;
  /** The built site's public address, with that prefix. */
  frontendUrl: string | undefined;
  /** The address of a field's file in the built site. */
  fileIn(node: PloneNode, field: string): string | undefined;
  pictureIn(node: PloneNode, field: string): Picture | undefined;
  occurrencesOf(node: PloneNode, count: number): Occurrence[];
  ask(question: Question): Answer;
  /** Whether an address that the build lacks has no item in the site either. */
  isVacant(url: string): boolean;
}

export function pageContent(node: PloneNode): PageContent {
  const blocks = node.blocks.map(({ _id, _type, config }) => [
    _id,
    { ...(_type && { '@type': _type }), ...JSON.parse(config) },
  ]);
  const texts = Object.entries(node).flatMap(([name, value]) =>
    isRichText(value) ? [[name, value.data]] : [],
  );
  return {
    blocks: Object.fromEntries(blocks),
    layout: isObject(node.blocks_layout) ? node.blocks_layout : null,
    texts: () => Object.fromEntries(texts),
  };
}

/** What `read` finds in the likely field, or else in any other. */
function firstIn<T>(node: PloneNode, likely: string, read: (node: PloneNode, field: string) => T) {
  for (const field of [likely, 'image', ...Object.keys(node)]) {
    const found = read(node, field);
    if (found) return found;
  }
  return undefined;
}

export function pageHost(page: PloneNode, parts: HostParts): PageHost {
  const { finder, urls, base, frontendUrl, fileIn, pictureIn, settings, notice } = parts;
  const locate = locator(finder, urls);

  function cardPicture(node: PloneNode): Picture | undefined {
    const link = previewLinkOf(node);
    const linked = link ? finder.withId(link) : undefined;
    return (
      (linked && pictureIn(linked, 'image')) ??
      pictureIn(node, 'preview_image') ??
      pictureIn(node, 'image')
    );
  }

  const itemOf = (node: PloneNode): PageItem => ({
    id: node.id,
    href: pageAddress(base, node),
    portalType: node._type,
    title: asString(node.title),
    description: asString(node.description),
    value(field) {
      if (isRestless(field)) finder.needWhole(node);
      return plainValue(node, field);
    },
    picture: (field) => (field === undefined ? cardPicture(node) : pictureIn(node, field)),
    occurrences: (count = 1) => parts.occurrencesOf(node, count),
  });

  function find(url: string): Destination | 'external' | 'missing' {
    // Editors paste addresses from the built site, which may also have pages of its own.
    const isPasted =
      frontendUrl !== undefined &&
      `${url}/`.startsWith(`${frontendUrl}/`) &&
      urls.pathOf(url) === null;
    const found = locate(isPasted ? urls.rootId + url.slice(frontendUrl.length) : url, page);
    if (found === 'missing' && parts.isVacant(url)) return 'external';
    if (typeof found === 'string') return isPasted ? 'external' : found;
    const { node, search, hash, field } = found;
    const file = () => firstIn(node, field ?? 'file', fileIn);
    const picture = () => firstIn(node, field ?? 'image', pictureIn);
    const address = found.isDownload ? file() : pageAddress(base, node) + search;
    if (!address) return 'missing';
    return { item: itemOf(node), href: address + hash, file, picture };
  }

  const list: PageHost['list'] = ({ criteria, count }) => {
    const { ids, total } = criteria
      ? parts.ask({ page: page.id, criteria, count })
      : { ids: page.children.slice(0, count), total: page.children.length };
    return { items: ids.flatMap((id) => finder.withId(id) ?? []).map(itemOf), total };
  };

  return { item: itemOf(page), settings, find, list, notice };
}
