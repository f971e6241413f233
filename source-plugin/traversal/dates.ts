// Gives an offset to the dates that the site writes without one.

import { asString, isObject } from '../../schema/json.ts';
import { hasWallClockDates, isTimeZone, offsetAt, withOffsets } from '../../schema/time-zones.ts';
import type { RestItem, Row } from '../copy/records.ts';
import { someRows } from './batches.ts';
import { type Site, searchUrl } from './site.ts';
import { ifOffered, optional } from './tolerance.ts';

const OFFSET = /[+-]\d\d:\d\d$/;
const NO_ZONE = "The server's time zone could not be found.";
const ADVICE = 'Name it with timeZone (--time-zone).';

/** The catalog writes `ModificationDate` in the server's zone, and with its offset. */
async function latestLocalTime(site: Site): Promise<string> {
  const query = { sort_on: 'modified', sort_order: 'reverse', metadata_fields: 'ModificationDate' };
  const { rows } = await someRows(site, searchUrl(site), query, 0, 5);
  return rows.map((row) => asString(row.ModificationDate)).find((date) => OFFSET.test(date)) ?? '';
}

/** The zone in the site's settings has daylight saving, but need not be the server's. */
async function findZone(site: Site): Promise<string | undefined> {
  const facts = await ifOffered(site.client.getJson(`${site.settings.baseUrl}/@site`));
  const setting = asString(isObject(facts) && facts['plone.portal_timezone']);
  const named = isTimeZone(setting) ? setting : undefined;
  const sample = await latestLocalTime(site);
  const offset = OFFSET.exec(sample)?.[0];
  if (!offset) return named;
  return named && offsetAt(named, Date.parse(sample)) === offsetAt(offset, 0) ? named : offset;
}

const zones = new WeakMap<Site, Promise<string>>();

async function serverZone(site: Site): Promise<string> {
  const found =
    site.copy.state.timeZone ?? (await optional(site, `${NO_ZONE} ${ADVICE}`, findZone(site)));
  if (found) await site.copy.saveState({ timeZone: found });
  if (!found || OFFSET.test(found)) {
    const guess = `Dates without an offset are read as UTC${found ?? ''} all year, since the server does not name its time zone. ${ADVICE}`;
    site.warnOnce(`${NO_ZONE} ${ADVICE}`, guess);
  }
  return found ?? 'UTC';
}

export async function withZonedDates(site: Site, given: RestItem, row?: Row): Promise<RestItem> {
  const item = { ...given };
  // The row has the very moment by which the site decides whether to list the item.
  for (const [name, exact = ''] of Object.entries(row?.dates ?? {})) {
    const hours = Math.abs(Date.parse(exact) - Date.parse(`${item[name]}Z`)) / 3_600_000;
    if (OFFSET.test(exact) && hours <= 15 && Number.isInteger(hours * 4)) item[name] = exact;
  }
  if (!hasWallClockDates(item)) return item;
  if (site.settings.timeZone) return withOffsets(item, site.settings.timeZone);
  const zone = zones.get(site) ?? serverZone(site);
  zones.set(site, zone);
  return withOffsets(item, await zone);
}
