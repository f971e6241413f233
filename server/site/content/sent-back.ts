// An editor is served less than is stored. What they send back as it was served keeps its stored form.
import { isObject, type Json, mapValues, own } from '../../../schema/json.ts';
import { hiddenCopies, isForm, isMailSetting } from '../../../schema/links/copies.ts';
import { lookUp, mapJsonUrls, showJson } from '../../../schema/links/json-links.ts';
import type { Edit } from '../edit.ts';
import { Presenter } from '../presenter.ts';
import { linkByUid } from './references.ts';

/** Equal for equal values, in whatever order a client writes their keys. */
export const fingerprint = (value: Json): string =>
  JSON.stringify(value, (_, entry) =>
    isObject(entry)
      ? Object.fromEntries(Object.entries(entry).sort(([a], [b]) => (a < b ? -1 : 1)))
      : entry,
  );

/**
 * For each entry of a list that was sent, the index of the earlier entry that it is, or -1. One
 * that changed is known only by its place, and only if the list kept its length.
 */
export function pairUp(sent: string[], earlier: string[]): number[] {
  const places = new Map<string, number[]>();
  for (const [at, key] of [...earlier.entries()].reverse()) {
    if (!places.get(key)?.push(at)) places.set(key, [at]);
  }
  const unchanged = sent.map((key) => places.get(key)?.pop());
  const taken = new Set(unchanged);
  return unchanged.map(
    (found, at) => found ?? (sent.length === earlier.length && !taken.has(at) ? at : -1),
  );
}

/** Free JSON, with links to hidden items and forms' mail settings put back. */
export function restoreJson(
  { gate, context: { siteUrl } }: Edit,
  input: Json,
  current: Json,
): Json {
  const links = new Presenter(gate, siteUrl ?? '', 'path', { one: () => null, many: () => [] });
  // By UID, since one API serves paths and the other URLs.
  const print = (value: Json, key: string): string =>
    fingerprint(mapJsonUrls(value, (url) => linkByUid(gate, url, siteUrl), key));

  // Each part is shown without what surrounds it, so no restored part can reveal more than was sent.
  function restore(sent: Json, stored: Json, key: string): Json {
    if (typeof stored !== 'object' || stored === null) return sent;
    if (print(sent, key) === print(showJson(stored, links, key), key)) return stored;
    if (Array.isArray(sent) && Array.isArray(stored)) {
      const served = stored
        .map((entry) => ({ entry, shown: showJson(entry, links, key) }))
        .filter(({ entry, shown }) => shown !== null || entry === null);
      const pairs = pairUp(
        sent.map((entry) => print(entry, key)),
        served.map(({ shown }) => print(shown, key)),
      );
      return sent.map((entry, at) => restore(entry, served[pairs[at] ?? -1]?.entry ?? null, key));
    }
    if (!isObject(sent) || !isObject(stored)) return sent;
    const withheld = isForm(sent) && isForm(stored) ? Object.entries(stored) : [];
    // Words beside a hidden link are not served, so whoever writes some there means to drop the link.
    const unlinks = (name: string): boolean =>
      (name === 'href' || name === 'url') &&
      hiddenCopies(stored, (url) => lookUp(url, links) === 'hidden').some((copy) => sent[copy]);
    return {
      ...Object.fromEntries(withheld.filter(([name]) => isMailSetting(name))),
      ...mapValues(sent, (entry, name) =>
        unlinks(name) ? entry : restore(entry, own(stored, name) ?? null, name),
      ),
    };
  }
  return restore(input, current, '');
}
