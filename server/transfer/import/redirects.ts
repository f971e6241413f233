// An export's redirects as aliases.
import { aliasPath, webUrlIn } from '../../site/paths.ts';
import type { Writer } from '../../site/writer.ts';
import type { Report, Staged } from './stage.ts';

const MAX_HOPS = 100;

/** Plone stores physical paths, which start with the site's id. */
const withoutSiteId = (path: string): string => aliasPath(aliasPath(path).replace(/^\/[^/?]*/, ''));

const firstSegment = (path: string): string | undefined => path.split(/[/?]/)[1];

export function putAliases(
  writer: Writer,
  { annotations: { redirects }, outline }: Staged,
  report: Report,
): number {
  const { store } = writer;
  const paths = [...redirects].flat().filter((address) => address.startsWith('/'));
  const mayBePhysical = paths.every((path) => firstSegment(path) === firstSegment(paths[0] ?? ''));
  const siteId = mayBePhysical && firstSegment(paths[0] ?? '');
  // Where only old paths tell, they may as well all lie in one folder.
  const isSiteId =
    mayBePhysical &&
    (!store.itemByPath(`/${siteId}`) || siteId === store.itemByPath('/')?.shortName);
  let count = 0;
  for (const [from, written] of redirects) {
    let to = written;
    for (let hops = 0; redirects.has(to) && hops < MAX_HOPS; hops++) to = redirects.get(to) ?? to;
    const physical = mayBePhysical && to.startsWith('/') && store.itemByPath(withoutSiteId(to));
    const local = outline.pathOf(to);
    const item = physical || store.itemByPath(local ?? '');
    const target = item?.uid ?? (local === undefined ? webUrlIn(to) : undefined);
    if (!target) {
      report.warn(`The redirect from ${from} is left out: there is no item at ${to}.`);
      continue;
    }
    const isPhysical = physical || (!to.startsWith('/') && isSiteId);
    writer.putAlias(isPhysical ? withoutSiteId(from) : aliasPath(from), target);
    count++;
  }
  return count;
}
