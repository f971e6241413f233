import { asObject, asString, isObject } from '../../schema/json.ts';
import { isTimeZone } from '../../schema/time-zones.ts';
import type { Site } from '../traversal/site.ts';
import { ifOffered, optional } from '../traversal/tolerance.ts';

/** The site's settings that show in its pages. */
export interface SiteFacts {
  title: string;
  timeZone: string;
  language: string;
}

export interface KnownFacts extends SiteFacts {
  /** Neither the site nor the options name a zone, so it is UTC or the server's present offset. */
  isZoneGuessed?: true;
}

const LOSS = "The site's time zone and language could not be read, so they stay as they were.";

/** Plone 5 gives a bare code, and Plone 6 a term. */
export const tokenOf = (value: unknown): string => asString(isObject(value) ? value.token : value);

/** Only a site's root has `@site`, and `baseUrl` may be a folder at any depth. */
async function askSite({ client, settings, root }: Site): Promise<unknown> {
  for (let url = settings.baseUrl; ; url = url.slice(0, url.lastIndexOf('/'))) {
    const answer = await ifOffered(client.getJson(`${url}/@site`));
    if (answer || root['@type'] === 'Plone Site' || new URL(url).pathname === '/') return answer;
  }
}

export async function readSiteFacts(site: Site): Promise<KnownFacts> {
  const { copy, settings, root } = site;
  const table = copy.database.table<KnownFacts>('siteFacts');
  const known = table.get('facts');
  const answer = await optional(site, LOSS, askSite(site));
  if (answer === undefined && known) return known;
  const given = asObject(answer);
  const named = [asString(given['plone.portal_timezone']), settings.timeZone].find(
    (zone) => zone && isTimeZone(zone),
  );
  const facts: KnownFacts = {
    title: asString(given['plone.site_title']) || asString(root.title),
    timeZone: named ?? copy.state.timeZone ?? 'UTC',
    language: asString(given['plone.default_language']) || tokenOf(root.language) || 'en',
    ...(!named && { isZoneGuessed: true }),
  };
  if (JSON.stringify(facts) !== JSON.stringify(known))
    await copy.write(() => table.put('facts', facts));
  return facts;
}
