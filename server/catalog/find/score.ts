import type { Steps } from '../../store/transactions.ts';
import { type IdSet, size } from '../id-set.ts';
import { Hits } from '../text/hits.ts';
import type { FoundWord } from '../text/holders.ts';
import { type Ranking, rarityOf } from '../text/ranking.ts';
import { frequencyOf, saturated } from '../text/weights.ts';

/** Another form of a word counts nearly as much as the one that was typed. */
const OTHER_FORM = 0.8;

/** BM25, in which all the forms of a word are one word. `words` says how often each was typed. */
export function* scorerOf(
  words: Map<FoundWord, number>,
  ids: IdSet,
  total: number,
): Steps<Ranking['score']> {
  const hits = new Hits(ids);
  const scores = new Float32Array(hits.count);
  const frequencies = new Float32Array(hits.count);
  for (const [{ sets, holders }, times] of words) {
    const rarity = times * rarityOf(size(holders), total);
    const places: number[] = [];
    hits.forEach(sets, (place, weight, { exact }) => {
      const before = frequencies[place] ?? 0;
      if (before === 0) places.push(place);
      frequencies[place] = before + frequencyOf(weight) * (exact ? 1 : OTHER_FORM);
    });
    for (const place of places) {
      scores[place] = (scores[place] ?? 0) + rarity * saturated(frequencies[place] ?? 0);
      frequencies[place] = 0;
    }
    yield;
  }
  return (id) => scores[hits.placeOf(id)] ?? 0;
}
