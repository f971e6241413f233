import { asList, asString, isObject, type UnknownObject } from '../../schema/json.ts';
import type { Failure, RestItem } from '../copy/records.ts';
import { warn } from '../options.ts';
import { hasStatus, hasTrouble, SourceError } from '../source-error.ts';
import { chunks } from './read-ahead.ts';
import {
  asItem,
  isRestItem,
  itemQuery,
  proveIdentity,
  type Site,
  searchUrl,
  selection,
} from './site.ts';
import { skipping } from './tolerance.ts';

export interface Reading {
  item: RestItem;
  /** The fields that hold whole numbers written as `2.0`, with a fraction put in. */
  floats?: UnknownObject;
}

const WHOLE_FLOAT = /\d\.0\s*[,}\]]/;
const STRING_OR_POINT_ZERO = /"[^"\\]*(?:\\.[^"\\]*)*"|\.0(?!\d)/g;

/** Python writes a float as `2.0`, which JavaScript cannot tell from `2`. The twin has `2.5`. */
function parseWithTwin(text: string): [answer: unknown, twin?: unknown] {
  const answer: unknown = JSON.parse(text);
  if (!WHOLE_FLOAT.test(text)) return [answer];
  const marked = text.replace(STRING_OR_POINT_ZERO, (found) => (found === '.0' ? '.5' : found));
  return [answer, JSON.parse(marked)];
}

function toReading(answer: unknown, twin: unknown, url: string): Reading {
  const item = asItem(answer, url);
  const floats = Object.entries(isObject(twin) ? twin : {}).filter(
    ([name, value]) =>
      name in item &&
      !/^(blocks|@.*)$/.test(name) &&
      JSON.stringify(value) !== JSON.stringify(item[name]),
  );
  return floats.length > 0 ? { item, floats: Object.fromEntries(floats) } : { item };
}

/**
 * The whole items behind some summaries, in their order. Asking by UID, and not by offset, means
 * that an edit elsewhere cannot shift the batch.
 */
export async function readItems(site: Site, summaries: RestItem[]): Promise<(Reading | Failure)[]> {
  const batched = summaries.filter((summary) => !site.transientTypes.includes(summary['@type']));
  const uids = batched.map(({ UID }) => asString(UID)).filter(Boolean);
  const found = new Map((await searchByUid(site, uids)).map((one) => [one.item['@id'], one]));
  return Promise.all(
    summaries.map(
      ({ '@id': id }) =>
        found.get(id) ?? skipping(site, readAlone(site, id), 'unreadable' as const),
    ),
  );
}

async function askByUid(site: Site, uids: string[]): Promise<Reading[] | 'too-slow'> {
  const query = { ...selection(site), ...itemQuery(site.settings), fullobjects: 1 };
  const answers = await site.pace.items.run(uids.length, (handles) =>
    site.client.getJson(
      searchUrl(site),
      { ...query, b_size: uids.length, UID: uids },
      { handles, parse: parseWithTwin },
    ),
  );
  if (answers === 'too-slow') return answers;
  const [items = [], twins = []] = asList(answers).map((one) => asList(isObject(one) && one.items));
  return items.flatMap((item, at) => (isRestItem(item) ? toReading(item, twins[at], '') : []));
}

async function searchByUid(site: Site, uids: string[]): Promise<Reading[]> {
  let size = site.pace.items.size;
  try {
    const answer = uids.length > 0 && uids.length <= size && (await askByUid(site, uids));
    if (Array.isArray(answer)) return answer;
    size = site.pace.items.size;
  } catch (error) {
    if (!hasTrouble(error, 'crash') && !hasStatus(error, 400, 401, 403, 404, 414, 431)) throw error;
    // One broken item fails its whole batch. Read alone, it fails under its own name.
    if (uids.length === 1) return [];
    size = Math.ceil(uids.length / 2);
  }
  const readings: Reading[] = [];
  for (const some of chunks(uids, size)) readings.push(...(await searchByUid(site, some)));
  return readings;
}

async function readAlone(site: Site, id: string): Promise<Reading | 'gone'> {
  const { client, settings, urls } = site;
  const url = urls.requestUrl(id);
  try {
    const [answer, twin] = asList(
      await client.getJson(url, itemQuery(settings), { parse: parseWithTwin }),
    );
    const reading = toReading(answer, twin, url);
    // Zope acquires a missing name from a folder above, and answers with that other item.
    return reading.item['@id'] === id ? reading : 'gone';
  } catch (error) {
    if (hasStatus(error, 404, 410)) {
      warn(settings, `${id} is listed but not found, so it is left out.`);
      return 'gone';
    }
    if (!(error instanceof SourceError && error.code === 'UNAUTHORIZED')) throw error;
    // Either the item was retracted just now, or our token has expired.
    await proveIdentity(site);
    return 'gone';
  }
}
