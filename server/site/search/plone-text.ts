// The query language of Plone's text indexes: whole words, phrases, `start*`, `OR`, `NOT` and `-word`.
import { INDEX, NOTHING, type Query, type WordCondition } from '../../catalog/query.ts';
import {
  matchesAsPrefix,
  phraseOf,
  queryPhrases,
  requireShortText,
} from '../../catalog/text/phrases.ts';
import { isUnspaced, keyOf } from '../../catalog/text/words.ts';

export const TEXT_INDEXES = new Map<string, WordCondition['part']>([
  ['SearchableText', undefined],
  ['Title', 'title'],
  ['Description', 'summary'],
]);

export interface TextQuery {
  query: Query;
  /** Words that every match has, by which to rank them. */
  ranking: string[];
}

const atomsOf = (text: string): string[] => text.match(/-?"[^"]*"|[^\s()"]+/g) ?? [];

/** As in Plone, the parts of a word such as `e-mail` are a phrase. */
function conditionsOf(atom: string, part: WordCondition['part']): WordCondition[] {
  const [start = '', wildcard] = atom.split(/([*?])/, 2);
  const phrase = phraseOf(start, wildcard !== undefined);
  return phrase.words.length > 0 ? [{ ...phrase, index: INDEX.text, part }] : [];
}

/** Pairs of characters would soon pass the limit of words, so the first few stand for all. */
const ranks = (word: string, at: number): boolean =>
  matchesAsPrefix(word) && (at < 4 || !isUnspaced(word));

export function textQuery(text: string, part: WordCondition['part']): TextQuery {
  // For its limit.
  queryPhrases(text);
  let [wanted, unwanted, negates]: [WordCondition[], Query[], boolean] = [[], [], false];
  const alternatives = [{ wanted, unwanted }];
  for (const atom of atomsOf(text)) {
    const keyword = atom.toUpperCase();
    if (keyword === 'OR') {
      [wanted, unwanted] = [[], []];
      alternatives.push({ wanted, unwanted });
    } else if (keyword !== 'AND' && keyword !== 'NOT') {
      const words = conditionsOf(atom, part);
      if (!negates && !atom.startsWith('-')) wanted.push(...words);
      else if (words.length > 0) unwanted.push({ not: { and: words } });
    }
    negates = keyword === 'NOT';
  }
  return {
    query: {
      or: alternatives.map((one) =>
        one.wanted.length > 0 ? { and: [...one.wanted, ...one.unwanted] } : NOTHING,
      ),
    },
    ranking: alternatives[1] ? [] : wanted.flatMap(({ words }) => words.filter(ranks).map(keyOf)),
  };
}

/** As a collection or a search block reads it: each word may be the start of a longer one. */
export const asTyped = (text: string): string =>
  atomsOf(requireShortText(text).replace(/[?+*-]/g, ' '))
    .map((atom) =>
      /^(".*|and|or|not)$/is.test(atom) ? `"${atom.replaceAll('"', '')}"` : `${atom}*`,
    )
    .join(' ');
