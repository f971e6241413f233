// What the answer to a listing's criteria depends on, beside the content.
import { asList, asObject, asString, type JsonObject } from '../../../schema/json.ts';

const PREFIX = 'plone.app.querystring.operation.';

/** Plone's operations that read neither the clock nor the page. An add-on's may read both. */
const PLAIN =
  /^((boolean|int|intselection|list|reference|selection)\.\w+|date\.(between|largerThan|lessThan)|string\.(absolutePath|contains|currentUser|is|isNot|showInactive))$/;
const BY_PLACE = /^(string\.(path|relativePath)|path\.isWithin(Relative)?)$/;
const BY_CLOCK = /^date\.(today|\w+Today|\w+RelativeDate)$/;

const rowsOf = (criteria: JsonObject): JsonObject[] => asList(criteria.query).map(asObject);

const operationsOf = (criteria: JsonObject): string[] =>
  rowsOf(criteria).map(({ o }) => asString(o).replace(PREFIX, ''));

/** Whether the results can change while no item does. Events sort by their next occurrence. */
export const mayDrift = (criteria: JsonObject): boolean =>
  /^(start|end)$/.test(asString(criteria.sort_on)) ||
  operationsOf(criteria).some((name) => !PLAIN.test(name) && !BY_PLACE.test(name));

/** Whether all pages below one navigation root get the same results, but for themselves. */
export const isPortable = (criteria: JsonObject): boolean =>
  operationsOf(criteria).every((name) => PLAIN.test(name) || BY_CLOCK.test(name));

export const hasPath = (criteria: JsonObject): boolean =>
  rowsOf(criteria).some(({ i }) => i === 'path');

/** Names the folder that Plone would search for lack of a path. */
export const below = (criteria: JsonObject, uid: string): JsonObject => ({
  ...criteria,
  query: [...rowsOf(criteria), { i: 'path', o: `${PREFIX}string.absolutePath`, v: uid }],
});

export function limitOf({ limit }: JsonObject): number {
  const number = Math.trunc(Number(limit));
  return number > 0 ? number : Infinity;
}
