// Brings the copy up to date with the site, exactly.
import { MARK } from '../copy/site-copy.ts';
import { SourceError } from '../source-error.ts';
import { followFeed } from './feed.ts';
import { findLanguageFolders, listDefaultPages, listEverything } from './listing.ts';
import { refresh } from './refresh.ts';
import { isDexgate, type Site } from './site.ts';

export interface Listing {
  /** When it began and ended, by our clock. */
  from: number;
  until: number;
}

export async function markDue({ copy }: Site, ids: string[]): Promise<void> {
  await copy.writeEach(ids, (id) => copy.marks.add(MARK.due, id));
}

/** One item of each type, by which a change of its fields is noticed. */
export const samplesOf = ({ copy }: Site): string[] =>
  copy.state.types.flatMap(
    (type) => copy.marks.first(MARK.ofType(type), 10).find((id) => copy.has(id)) ?? [],
  );

export async function markUnordered({ copy }: Site, folders: string[]): Promise<void> {
  await copy.writeEach(folders, (id) => copy.marks.add(MARK.unordered, id));
}

async function listPlone(site: Site): Promise<void> {
  const { copy } = site;
  await copy.saveState({ feed: undefined });
  if (site.isForMirror) await findLanguageFolders(site);
  await listEverything(site);
  await listDefaultPages(site);
  const doubts = await Promise.all(
    [MARK.inDoubt, MARK.unsettled].map((mark) => copy.marks.all(mark)),
  );
  await markDue(site, [...doubts.flat(), ...samplesOf(site)]);
  await markUnordered(site, [site.urls.rootId, ...(await copy.marks.all(MARK.orderInDoubt))]);
}

const feedLost = ({ settings }: Site): SourceError =>
  new SourceError(
    'NOT_PLONE',
    `${settings.baseUrl}/@changes gave no list of changes, though it did before. If that site is no longer a Dexgate, restart the mirror.`,
  );

/** The first half of an update. After it, the copy knows what is there and what is due. */
export async function listSite(site: Site, isPoll = false): Promise<Listing> {
  const from = Date.now();
  if (await followFeed(site)) await markDue(site, await site.copy.marks.all(MARK.inDoubt));
  else if (isPoll && isDexgate(site)) throw feedLost(site);
  else await listPlone(site);
  return { from, until: Date.now() };
}

export async function updateCopy(site: Site): Promise<void> {
  const listing = await listSite(site);
  for (const type of site.transientTypes)
    await markDue(site, await site.copy.marks.all(MARK.ofType(type)));
  await refresh(site, listing);
}
