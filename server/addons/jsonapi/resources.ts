// Resources such as `newsitems`, and an item's two forms.
import { z } from 'zod';
import {
  type Content,
  DexgateError,
  type Json,
  type JsonObject,
  type RouteRequest,
  type SiteReader,
} from '../../addon.ts';

const plural = (name: string): string => `${name.toLowerCase().replaceAll(' ', '')}s`;

const shortForm = (portalType: string): string =>
  plural(portalType.slice(portalType.lastIndexOf('.') + 1));

/** `my.shop.Todo` is `todos`, or `my.shop.todos` if an earlier type has that name. */
export const resourceOf = (site: SiteReader, portalType: string): string =>
  site.portalTypes.find((other) => shortForm(other) === shortForm(portalType)) === portalType
    ? shortForm(portalType)
    : plural(portalType);

export function typeOf(site: SiteReader, resource: string): string {
  const found = site.portalTypes.find(
    (type) => resourceOf(site, type) === resource || plural(type) === resource,
  );
  // Old-style collections are a resource even where there are none.
  if (!found && resource !== 'topics')
    throw new DexgateError('NOT_FOUND', `There is no resource "${resource}".`);
  return found ?? 'Topic';
}

/** The UID `0` is the site root. */
export function find(site: SiteReader, reference: string, portalType?: string): Content {
  const item = site.get(reference === '0' ? '/' : reference);
  if (item && item.portalType === (portalType ?? item.portalType)) return item;
  throw new DexgateError('NOT_FOUND', `There is no ${portalType ?? 'item'} ${reference}.`);
}

export const isOn = (text: string | null): boolean => /^(yes|y|1|true)$/i.test(text ?? '');

const apiUrl = ({ site, urlFor }: RouteRequest, { uid, portalType }: Content): string =>
  urlFor('jsonapi.get', { resource: resourceOf(site, portalType), uid });

export const brief = (request: RouteRequest, item: Content): JsonObject => ({
  id: item.shortName,
  uid: item.uid,
  title: item.title,
  description: item.description,
  portal_type: item.portalType,
  review_state: item.reviewState,
  path: item.physicalPath,
  url: item.url,
  api_url: apiUrl(request, item),
  created: item.created,
  modified: item.modified,
  effective: item.value('effective'),
  tags: item.value('subjects') ?? [],
});

const REST_ONLY = /^(@.*|UID|parent|(next|previous)_item|lock|version|working_copy.*|targetUrl)$/;

const richText = z.object({ data: z.string(), 'content-type': z.string().min(1) });

const flat = (value: Json): Json => richText.safeParse(value).data?.data ?? value;

export function complete(
  request: RouteRequest,
  item: Content,
  site: SiteReader = request.site,
): JsonObject {
  const fields = Object.entries(request.serialize(item)).filter(([name]) => !REST_ONLY.test(name));
  const parent = site.parent(item);
  return {
    ...brief(request, item),
    ...Object.fromEntries(fields.map(([name, value]) => [name, flat(value)])),
    parent_id: parent?.shortName ?? null,
    parent_uid: parent?.uid ?? null,
    parent_url: parent ? apiUrl(request, parent) : null,
    ...(isOn(request.query.get('children')) && {
      children: site.children(item).map((child) => brief(request, child)),
    }),
  };
}
