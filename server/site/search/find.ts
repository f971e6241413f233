// A site's search page, and the suggestions below its search box.
import type { Findings } from '../../catalog/find/find.ts';
import { languageCode } from '../../catalog/find/languages.ts';
import { EVERYTHING, INDEX, is, type Order, type Query } from '../../catalog/query.ts';
import { joinedWords, queryPhrases } from '../../catalog/text/phrases.ts';
import type { Item } from '../../store/records.ts';
import type { Steps } from '../edit.ts';
import type { Gate } from '../gate.ts';
import { siteLanguages } from '../settings.ts';
import { titleOf } from '../tree.ts';
import { itemText } from './item-text.ts';
import { marked, snippet } from './snippet.ts';

export type { Findings };

/** With a `language`, only the items in that language or in none. */
export function findText(
  gate: Gate,
  text: string,
  query: Query = EVERYTHING,
  language?: string | null,
): Steps<Findings> {
  if (!language) return gate.find(query, text, languageCode(siteLanguages(gate)[0]));
  const code = languageCode(language);
  const inLanguage: Query = {
    or: [is(INDEX.language, code), { not: { index: INDEX.language, hasTerms: true } }],
  };
  return gate.find({ and: [query, inLanguage] }, text, code);
}

export const markedTitle = (gate: Gate, item: Item, { phrases }: Findings): string =>
  marked(titleOf(gate, item), phrases);

export function snippetOf(gate: Gate, item: Item, { phrases }: Findings): string {
  const { summary, body } = itemText(gate.store, item);
  gate.spend(1 + Math.floor(body.length / 10_000));
  return snippet(`${summary} ${body}`, phrases);
}

const BY_TITLE: Order = { index: 'title', by: 'text', descending: false };

/** Items with the words in their titles, then those with them elsewhere, or else what `_find` gives. */
export function* suggest(gate: Gate, text: string, count: number): Steps<Item[]> {
  const phrases = queryPhrases(text);
  if (phrases.length === 0) return [];
  const inTitle: Query = {
    and: phrases.map((phrase, at) => ({
      ...phrase,
      index: INDEX.text,
      part: 'title',
      asPrefix: phrase.asPrefix || at === phrases.length - 1,
    })),
  };
  // A single letter, as in `tide t` or `covid-1`, starts a word only here, and not to the ranking.
  const isBegun = !phrases.at(-1)?.asPrefix;
  const finished = isBegun ? joinedWords(text).slice(0, -1).join(' ') : text;
  const order = finished ? undefined : [BY_TITLE];
  const items = gate.page(gate.search({ query: inTitle, text: finished, order }), { count });
  const isOneLetter = !finished && phrases[0]?.words.length === 1;
  if (items.length === count || isOneLetter) return items;
  yield;
  const elsewhere = gate.search({ query: { not: inTitle }, text });
  items.push(...gate.page(elsewhere, { count: count - items.length }));
  return items.length > 0 ? items : gate.page((yield* findText(gate, text)).matches, { count });
}
