import { exportOf } from '../../support/files.ts';
import { startSite } from '../../support/site.ts';

export const seed = Number(process.env.DEXGATE_TEST_SEED ?? 7);

export const event = (start, recurrence, more) => ({
  '@type': 'Event',
  start,
  end: new Date(Date.parse(start) + 3_600_000).toISOString(),
  recurrence,
  ...more,
});

export const FOLDER = { '@type': 'Folder' };

/** A site of these items, by their paths. */
export const siteWith = (items, config) =>
  startSite(exportOf(items), { timeZone: 'Europe/Berlin', ...config });

export const numbered = (events) =>
  Object.fromEntries(events.map((fields, n) => [`/e${n}`, { '@type': 'Event', ...fields }]));
