// Works out what each page shows, so that the templates only have to print it.
import { getCollection } from 'astro:content';
import type { Asset, PloneEntry, Reference } from 'dexgate/astro';
import { calendarOf } from './calendar';
import { dateOf, detailsOf, languageOf } from './details';

export type Item = PloneEntry<{
  image_caption: string | null;
  remoteUrl: string;
  location: string | null;
  event_url: string | null;
  contact_name: string | null;
  contact_email: string | null;
  contact_phone: string | null;
  // Fields of the demo site's own types. Put yours here.
  portrait: Asset | null;
  slides: Asset | null;
  presenters: Reference[];
}>;

export type View = Awaited<ReturnType<typeof getViews>>[number];

/** The site writes these itself, so an item with such a name gets no page. */
const TAKEN = ['/404/', '/404.html/', '/robots.txt/', '/sitemap.xml/'];

/** A page has one h1, its title. Further ones in an editor's text become h2. */
function withH1s(html: string, allowed: number) {
  let count = 0;
  return html.replace(/<h1\b(.*?)<\/h1>/gs, (h1, rest) =>
    ++count > allowed ? `<h2${rest}</h2>` : h1,
  );
}

export async function getViews() {
  const items = (await getCollection('plone')).map(({ data }) => data);
  const byId = new Map(items.map((item) => [item.id, item]));
  const root = items.find(({ _path }) => _path === '/') as Item;
  /** Leaves out the items that are not in the build, such as private ones. */
  const find = (references: Reference[]) => references.flatMap(({ _id }) => byId.get(_id) ?? []);
  const languageRoots = find(root.items).filter(({ _type }) => _type === 'LRF');
  const calendar = calendarOf(items, root);

  /** The address in this site for one that an editor typed. Nothing if it leads nowhere. */
  function hrefOf(typed = '') {
    const url = typed.replace(/^\/(?!\/)/, `${root.id}/`);
    const [, id = '', rest = ''] = /^(.*?)\/?([?#].*)?$/s.exec(url) ?? [];
    if (`${id}/`.startsWith(`${root.id}/`)) return byId.get(id)?.href.concat(rest);
    return /^(https?|mailto|tel):/i.test(url) ? url : undefined;
  }

  const cardOf = (item: Item) => ({
    href: hrefOf(item.remoteUrl) ?? item.href,
    title: item.title || item._id,
    description: item.description,
    picture: item._image ?? item.portrait,
    date: dateOf(item),
  });

  const menuOf = ({ _components, _path }: Item, home: Item) =>
    _components.navigation.items.flatMap(({ _id, title }) => {
      // A Link's entry names either the Link or its target.
      const item = byId.get(_id);
      const href = hrefOf(item?.remoteUrl) ?? hrefOf(_id);
      if (!href || item === home) return [];
      return { title, href, isCurrent: item !== undefined && _path.startsWith(item._path) };
    });

  const languagesOf = ({ _seo }: Item, home: Item) =>
    languageRoots.map((folder) => {
      const code = languageOf(folder);
      const translation = _seo.alternates.find(({ language }) => language === code);
      const href = translation ? new URL(translation.url).pathname : folder.href;
      return { code, href, title: folder.title, isCurrent: folder === home };
    });

  function viewOf(own: Item) {
    // A folder shows its default page, if it has one.
    const item = byId.get(own._defaultPage ?? '') ?? own;
    const home = byId.get(own._components.breadcrumbs.root) ?? root;
    const { _seo: seo } = own;
    // A page of blocks lays itself out. Any other needs a header and a list of what it holds.
    const isClassic = /^(<div class="dx-block dx-rich-text|$)/.test(item._body.html);
    const listed = [...(isClassic ? item.items : []), ...(item.presenters ?? [])];
    return {
      path: own._path,
      item,
      seo,
      isClassic,
      html: withH1s(item._body.html, item._body.hasTitle ? 1 : 0),
      language: languageOf(own),
      siteName: own._site.title,
      home: home.href,
      menu: menuOf(own, home),
      calendar,
      languages: languagesOf(own, home),
      breadcrumbs: own._components.breadcrumbs.items,
      picture: isClassic ? (item.image ?? item.portrait) : null,
      details: detailsOf(item),
      file: item.file ?? item.slides,
      target: hrefOf(item.remoteUrl),
      cards: find([...listed, ...(item.relatedItems ?? [])]).map(cardOf),
      // A default page's canonical address is its folder's.
      isInSitemap: !seo.noindex && !own.remoteUrl && new URL(seo.canonical).pathname === own.href,
    };
  }

  for (const { _path } of items)
    if (TAKEN.includes(_path)) console.warn(`${_path} gets no page: the site needs that address.`);
  return items.filter(({ _path }) => !TAKEN.includes(_path)).map(viewOf);
}
