// What a built page tells search engines, at the address that visitors know it by.
import { asList, asObject, asString, type Json, textOf } from '../../schema/json.ts';
import type { PageHost, Picture } from '../../schema/page/host.ts';
import { type Seo, seoHtml, seoOf } from '../../schema/page/seo/seo.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { plainValue } from './face.ts';
import { pageAddress } from './locate.ts';
import { type PlainPicture, plainPicture } from './pictures.ts';
import type { NotingFinder } from './rebuild.ts';
import { type SiteFacts, tokenOf } from './site-facts.ts';

export interface SeoSite extends SiteFacts {
  base: string;
  frontendUrl: string | undefined;
}

export interface BuiltSeo extends Seo {
  /** The Open Graph image, or else the picture for a card. */
  image: PlainPicture | null;
  /** All of it as elements for `<head>`. */
  html: string;
}

/** The moments at which an item comes into the site's listings or leaves them. */
export function listedSpan({ effective, expires }: PloneNode): [from: number, until: number] {
  return [Date.parse(asString(effective)) || 0, Date.parse(asString(expires)) || Infinity];
}

/** `width` and `height` are those of the widest copy, which `src` need not be. */
function sizeOfSrc({ src, srcset = '', width, height }: Picture) {
  const entry = srcset.split(', ').find((one) => one.startsWith(`${src} `));
  const own = entry ? Number.parseInt(entry.slice(src.length), 10) : width;
  return own && width && height ? { width: own, height: Math.round((height * own) / width) } : {};
}

/** A folder and its default page are one page. The default page comes first. */
function layersOf(node: PloneNode, finder: NotingFinder): PloneNode[] {
  const above = (page: PloneNode): PloneNode[] => {
    const folder = page.parent && finder.withId(page.parent);
    return folder && folder._defaultPage === page.id ? [folder, ...above(folder)] : [];
  };
  const below = ({ _defaultPage }: PloneNode): PloneNode[] => {
    const page = _defaultPage && finder.withId(_defaultPage);
    return page ? [...below(page), page] : [];
  };
  return [...below(node), node, ...above(node)];
}

export function pageSeo(
  node: PloneNode,
  host: PageHost,
  finder: NotingFinder,
  site: SeoSite,
): BuiltSeo {
  const { base, frontendUrl = base } = site;
  const origin = frontendUrl.slice(0, frontendUrl.length - base.length);
  const urlOf = (page: PloneNode): string =>
    origin + pageAddress(base, layersOf(page, finder).at(-1) ?? page);

  const layers = layersOf(node, finder);
  const [shown = node] = layers;
  const items = layers.flatMap((layer) => {
    if (layer === node) return host.item;
    finder.needWhole(layer);
    const found = host.find(layer.id);
    return typeof found === 'string' ? [] : found.item;
  });

  function value(field: string): Json {
    if (!/^(seo_|opengraph_|description$)/.test(field)) return plainValue(shown, field);
    // What the page leaves empty, its folder may say.
    const said = layers.map((layer) => plainValue(layer, field)).find(Boolean) ?? null;
    const found = said && field === 'seo_canonical_url' ? host.find(asString(said)) : 'external';
    if (found === 'external') return said;
    return found === 'missing' ? null : found.item.href.slice(base.length);
  }
  const pictureIn = (field?: string) => items.map((item) => item.picture(field)).find(Boolean);
  const picture = pictureIn('opengraph_image') ?? pictureIn();
  const translations = layers
    .flatMap(({ _components }) => asList(asObject(_components.translations).items).map(asObject))
    .flatMap(({ _path, language }) => {
      const page = finder.atPath(asString(_path));
      return page ? { language: asString(language), url: urlOf(page) } : [];
    });
  const [from, until] = listedSpan(node);
  const seo = seoOf({
    url: urlOf(node),
    portalType: shown._type,
    title: shown._type === 'Plone Site' ? site.title : asString(shown.title) || shown._id,
    language: layers.map(({ language }) => tokenOf(language)).find(Boolean) ?? site.language,
    created: textOf(shown.created),
    modified: textOf(shown.modified),
    value,
    occurrence: items.find(({ id }) => id === shown.id)?.occurrences()[0],
    image: picture && { url: origin + picture.src, ...sizeOfSrc(picture) },
    isUnlisted: Date.now() < from || Date.now() > until,
    translations,
    breadcrumbs: node._components.breadcrumbs.items.flatMap(({ _path, title }) =>
      _path ? { title: asString(title), url: origin + base + encodeURI(_path) } : [],
    ),
    site: { title: site.title, url: `${origin}${base}/` },
  });
  return withHtml(seo, plainPicture(picture));
}

/** `html` says all the rest again, which would double what a large site holds in memory. */
const withHtml = (seo: Seo, image: PlainPicture | null): BuiltSeo => ({
  ...seo,
  image,
  get html() {
    return seoHtml(seo);
  },
});
