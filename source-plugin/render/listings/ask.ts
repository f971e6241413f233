// Asks the site for the results of listings, as Volto does.
import { asString, isObject, type JsonObject } from '../../../schema/json.ts';
import { hasStatus, hasTrouble, SourceError } from '../../source-error.ts';
import { isRestItem, type Site } from '../../traversal/site.ts';
import { limitOf } from './criteria.ts';

const MOST_ROWS = 1000;
const FURTHER_ROWS = 200;

export interface Question {
  /** The id of the page that holds the listing. */
  page: string;
  criteria: JsonObject;
  count: number;
}

export interface Answer {
  /** Of the first matches that are in the build. */
  ids: string[];
  total: number;
  /** Why the site gave no results. */
  refusal?: string;
  /** The site failed, which it may not do the next time. */
  isUnsure?: true;
}

/** Whether the build holds only a part of what the site may find. */
export const isNarrowed = ({ settings, root }: Site): boolean =>
  Object.keys(settings.searchParams).length > 0 || root['@type'] !== 'Plone Site';

async function readRows(site: Site, { page, criteria }: Question, start: number, size: number) {
  const url = `${site.urls.requestUrl(page)}/@querystring-search`;
  const { fullobjects: _, ...search } = criteria;
  const body = { ...search, b_start: start, b_size: size };
  const answer = await site.client.getJson(url, {}, { body, handles: ['crash'] });
  if (!isObject(answer) || !Array.isArray(answer.items))
    throw new SourceError('NOT_PLONE', `${url} answered with JSON that is not a Plone listing.`);
  const ids = answer.items.map((row) => (isRestItem(row) && site.urls.idOf(row['@id'])) || '');
  return { ids, total: Number(answer.items_total ?? ids.length) };
}

/** Nothing for a failure that is the whole site's, which must end the build. */
function refusalOf(error: unknown): Answer | undefined {
  const refusal = asString(error instanceof Error && error.message);
  if (hasStatus(error, 400, 422)) return { ids: [], total: 0, refusal };
  // Plone answers 500 to many a junk value.
  const isLocal = hasTrouble(error, 'crash') || hasStatus(error, 401, 403, 404, 405);
  return isLocal ? { ids: [], total: 0, refusal, isUnsure: true } : undefined;
}

export async function askOnPage(site: Site, question: Question): Promise<Answer> {
  const { page, count } = question;
  const found = new Set<string>();
  let size = Math.min(MOST_ROWS, Math.max(count, isNarrowed(site) ? FURTHER_ROWS : 1));
  try {
    for (let seen = 0; ; size = FURTHER_ROWS) {
      const { ids, total } = await readRows(site, question, seen, size);
      for (const id of ids) if (id !== page && site.copy.has(id)) found.add(id);
      seen += ids.length;
      const unseen = ids.length === 0 ? 0 : Math.max(0, total - seen);
      if (found.size >= count || unseen === 0)
        return { ids: [...found].slice(0, count), total: found.size + unseen };
    }
  } catch (error) {
    const answer = refusalOf(error);
    if (!answer) throw error;
    return answer;
  }
}

/**
 * Answers one question for many pages with one request to the site's root. Each page must be taken
 * out of its own results and total, so this gives nothing unless all matches fit in that request.
 */
export async function askForAll(
  site: Site,
  { criteria, count }: Omit<Question, 'page'>,
  pages: number,
): Promise<((page: string) => Answer) | undefined> {
  const limit = limitOf(criteria);
  const wider = limit === Infinity ? criteria : { ...criteria, limit: limit + 1 };
  const size = Math.min(MOST_ROWS, Math.max(FURTHER_ROWS, count * pages));
  try {
    const question = { page: site.urls.rootId, criteria: wider, count };
    const { ids, total } = await readRows(site, question, 0, size);
    if (ids.length < total) return undefined;
    const inBuild = new Set(ids.filter((id) => site.copy.has(id)));
    return (page) => {
      const others = ids.filter((id) => id !== page).slice(0, limit);
      const found = others.filter((id) => inBuild.has(id));
      return { ids: found.slice(0, count), total: found.length };
    };
  } catch (error) {
    const answer = refusalOf(error);
    if (!answer) throw error;
    return answer.isUnsure ? undefined : () => answer;
  }
}
