// Finds the passages for a question, by its words and by its meaning.
import type { Content, SearchParams, SiteApi } from '../../../addon.ts';
import { isShared, PASSAGE_TYPES, passagesOf, vectorsOf } from './passages.ts';

const MAX_WORDS = 16;
const CANDIDATES = 20;
const SOURCES = 5;
/** The usual constant of reciprocal rank fusion. */
const FUSION = 60;
/** Below this cosine, two texts have nothing in common. */
const MIN_LIKENESS = 0.2;

export interface Meaning {
  model: string;
  vector: Float32Array;
}

interface Hit {
  item: Content;
  score: number;
  /** Which of its passages, if that is known. */
  at?: number;
}

const best = (hits: Hit[], count: number): Hit[] =>
  hits.sort((a, b) => b.score - a.score).slice(0, count);

const wordsIn = (text: string): string[] => [
  ...new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu)),
];

async function* found(site: SiteApi, params: SearchParams): AsyncGenerator<Content> {
  for (const item of site.searchEach({ ...params, portal_type: PASSAGE_TYPES }).items) {
    yield item;
    await site.pause();
  }
}

async function byWords(
  site: SiteApi,
  path: string,
  items: Content[],
  words: string[],
): Promise<Hit[]> {
  const hits = new Map(items.map((item) => [item.uid, { item, score: 0 }]));
  for (const word of words) {
    const holders: Hit[] = [];
    for await (const { uid } of found(site, { path, SearchableText: `"${word}"` })) {
      const hit = hits.get(uid);
      if (hit) holders.push(hit);
    }
    // As in BM25, a word that half of them have counts for nothing.
    const rarity = Math.log(
      (Math.max(items.length, 3) - holders.length + 0.5) / (holders.length + 0.5),
    );
    for (const hit of holders) hit.score += Math.max(0, rarity);
  }
  return best(
    [...hits.values()].filter(({ score }) => score > 0),
    CANDIDATES,
  );
}

async function byMeaning(
  site: SiteApi,
  items: Content[],
  { model, vector }: Meaning,
): Promise<Hit[]> {
  const hits: Hit[] = [];
  for (const item of items) {
    const passages = vectorsOf(site, item, model).map((other, at) => ({
      ...{ item, at },
      score: other.reduce((sum, value, place) => sum + value * (vector[place] ?? 0), 0),
    }));
    hits.push(...best(passages, 1));
    await site.pause();
  }
  return best(
    hits.filter(({ score }) => score >= MIN_LIKENESS),
    CANDIDATES,
  );
}

export async function retrieve(
  site: SiteApi,
  path: string,
  question: string,
  meaning?: Meaning,
): Promise<{ item: Content; text: string }[]> {
  const items: Content[] = [];
  for await (const item of found(site, { path }))
    if ((item.description || item.value('text')) && isShared(site, item)) items.push(item);
  const words = wordsIn(question).slice(0, MAX_WORDS);
  const fused = new Map<string, Hit>();
  for (const ranking of [
    meaning ? await byMeaning(site, items, meaning) : [],
    await byWords(site, path, items, words),
  ])
    ranking.forEach((hit, rank) => {
      const known = fused.get(hit.item.uid) ?? { ...hit, score: 0 };
      fused.set(hit.item.uid, { ...known, score: known.score + 1 / (FUSION + rank) });
    });
  const shared = (text: string): number =>
    wordsIn(text).filter((word) => words.includes(word)).length;
  return best([...fused.values()], SOURCES).flatMap(({ item, at = -1 }) => {
    const passages = passagesOf(item);
    const text = passages[at] ?? passages.sort((a, b) => shared(b) - shared(a))[0];
    return text ? { item, text } : [];
  });
}
