// An item's JSON holds copies of other items: its parent, relations, teasers and link addresses.
// A change to one of those leaves the item's own `modified` alone.
import type { RestItem } from '../copy/records.ts';
import { containerId, MARK } from '../copy/site-copy.ts';
import { isDexgate, type Site } from './site.ts';

const ABSOLUTE = /https?:\/\/[^"'\s<>\\]+/g;
const FROM_ROOT = /"(?:@id|url|href)":"(\/[^"\\]*)"/g;
/** How Plone leaves a link, and a teaser, whose target the viewer cannot see. */
const UNRESOLVED_UID = /resolveuid\/([\w-]+)/gi;
const EMPTY_LINK = '"href":[]';

/** The marks by which the item is read again when something that it holds has changed. */
export function embedMarks(site: Site, whole: RestItem): string[] {
  const { urls, copy, isForMirror } = site;
  const { parent: _parent, '@components': _components, next_item, previous_item, ...item } = whole;
  const text = JSON.stringify(isForMirror ? item : [item, next_item, previous_item]);
  const origin = new URL(urls.rootId).origin;
  const links = (text.match(ABSOLUTE) ?? []).filter(
    (url) => url.startsWith(`${origin}/`) && !url.includes('/resolveuid/'),
  );
  const named = links.flatMap((url) => urls.idOf(url) ?? []);
  const fromRoot = [...text.matchAll(FROM_ROOT)].flatMap(
    ([, path]) => urls.idOf(urls.rootId + path) ?? [],
  );
  const uids = [...text.matchAll(UNRESOLVED_UID)].flatMap(([, uid]) => uid ?? []);
  const folder = containerId(item['@id']);
  // Dexgate shows nothing of a hidden item, and its feed names those that link to a changed one.
  const unlisted = (id: string): boolean => id !== urls.rootId && !copy.rows.has(id);
  const isOpen = !isDexgate(site) && [...named, ...(isForMirror ? [] : [folder])].some(unlisted);
  const targets = new Set([...named, ...fromRoot, ...uids]);
  targets.delete(item['@id']);
  return [
    ...[...targets].map(MARK.embedding),
    ...(isForMirror ? [] : [MARK.namingParent(folder)]),
    ...(isOpen ? [MARK.inDoubt] : []),
    ...(!isDexgate(site) && text.includes(EMPTY_LINK) ? [MARK.blindLink] : []),
  ];
}
