// Gathers what `seoOf` needs to know of an item, through one viewer's gate.
import type { FileSource } from '../../schema/fields/file.ts';
import { type Json, textOf } from '../../schema/json.ts';
import { parseUidLink, resolveUrl } from '../../schema/links/link.ts';
import { type Seo, seoOf } from '../../schema/page/seo/seo.ts';
import type { SeoPage } from '../../schema/page/seo/seo-page.ts';
import { responsiveImage } from '../../schema/pictures/responsive.ts';
import { scalableSize } from '../../schema/pictures/variants.ts';
import { fallbackOf, ladderOf } from '../../schema/pictures/widths.ts';
import type { Item } from '../store/records.ts';
import { CARD_FIELDS, cardPicture } from './card-picture.ts';
import { localPath } from './content/references.ts';
import type { Gate } from './gate.ts';
import { StoredItem } from './page/page-items.ts';
import { urlOf } from './paths.ts';
import type { Presenter } from './presenter.ts';
import { languageOf, logoUrl, siteLanguages, siteTitle } from './settings.ts';
import { ancestry, menuTitleOf, titleOf, translationsOf } from './tree.ts';

export interface ItemSeo extends Seo {
  image: FileSource | undefined;
}

/** A default page is seen at its folder's address. */
function addressed(gate: Gate, item: Item): Item {
  const folder = gate.parent(item);
  return folder?.defaultPage === item.uid && gate.isListed(item) ? addressed(gate, folder) : item;
}

/** The item, its default page, and so on. The last is what a visitor sees. */
function shownAt(gate: Gate, item: Item): Item[] {
  const page = item.defaultPage && gate.referenced(item.defaultPage);
  return page && page.parent === item.id ? [item, ...shownAt(gate, page)] : [item];
}

/** One of this site's addresses becomes a path, and one of a hidden item is dropped. */
function canonicalOf(presenter: Presenter, written: Json): Json {
  const url = resolveUrl(textOf(written) ?? '', presenter);
  return parseUidLink(url) ? null : (localPath(url, presenter.siteUrl) ?? url);
}

function sharedImage(source: FileSource): SeoPage['image'] {
  const size = scalableSize(source.file);
  const { width, height } = (size && fallbackOf(ladderOf(size))) ?? source.file;
  return { url: responsiveImage(source).src, width, height };
}

/** A folder and its default page are one page, and give the same answer. */
export function itemSeo(presenter: Presenter, item: Item): ItemSeo {
  const { gate, siteUrl } = presenter;
  const { frontendUrl } = gate.model.settings;
  const base = frontendUrl?.replace(/\/+$/, '') ?? siteUrl;
  const pageUrl = ({ path }: Item): string => (path === '/' ? `${base}/` : urlOf(base, path));
  const top = addressed(gate, item);
  const layers = shownAt(gate, top).reverse();
  const [shown = item] = layers;

  // What the page leaves empty, its folder may say.
  const said = (field: string): Json =>
    layers.map((layer) => gate.value(layer, field)).find(Boolean) ?? null;
  const value = (field: string): Json => {
    if (field === 'seo_canonical_url') return canonicalOf(presenter, said(field));
    return /^(seo_|opengraph_|description$)/.test(field) ? said(field) : gate.value(shown, field);
  };
  const pictureIn = (fields: string[]): FileSource | undefined =>
    layers.map((layer) => cardPicture(presenter, layer, fields)).find(Boolean);
  const image = pictureIn(['opengraph_image']) ?? pictureIn(CARD_FIELDS);

  const translations = layers
    .flatMap((layer) => translationsOf(gate, layer))
    .flatMap((other) => {
      const language = languageOf(gate, other);
      return language ? { language, url: pageUrl(addressed(gate, other)) } : [];
    });
  const title = siteTitle(gate);
  const seo = seoOf({
    url: pageUrl(top),
    portalType: shown.portalType,
    title: shown.parent === null ? title : titleOf(gate, shown) || shown.shortName,
    language:
      layers.map((layer) => languageOf(gate, layer)).find(Boolean) ?? siteLanguages(gate)[0],
    created: shown.created,
    modified: shown.modified,
    value,
    occurrence: new StoredItem(presenter, shown).occurrences()[0],
    image: image && sharedImage(image),
    isUnlisted: !gate.isListed(top),
    translations,
    breadcrumbs: ancestry(gate, top).map((one) => ({
      title: menuTitleOf(gate, one),
      url: pageUrl(one),
    })),
    site: { title, url: `${base}/`, logo: logoUrl(gate, siteUrl) ?? undefined },
  });
  return { ...seo, image };
}
