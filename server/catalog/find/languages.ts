// What `_find` knows of each language: its stems, and the words that say nothing.
import { createRequire } from 'node:module';
import type * as Snowball from 'snowball-stemmers';
import { own } from '../../../schema/json.ts';
import { Cache } from '../../store/cache.ts';
import { keyOf, spellingOf, storedWord } from '../text/words.ts';

// Loaded when first needed, since most sites have one language or two.
const require = createRequire(import.meta.url);

const STEMMED_AND_STOPPED = {
  ar: 'arabic',
  da: 'danish',
  de: 'german',
  en: 'english',
  es: 'spanish',
  fi: 'finnish',
  fr: 'french',
  ga: 'irish',
  hu: 'hungarian',
  hy: 'armenian',
  it: 'italian',
  nb: 'norwegian',
  nl: 'dutch',
  nn: 'norwegian',
  no: 'norwegian',
  pt: 'portuguese',
  ro: 'romanian',
  ru: 'russian',
  sv: 'swedish',
  ta: 'tamil',
  tr: 'turkish',
};

/** By language code, the names that the two libraries use. */
const STEMMERS = {
  ...STEMMED_AND_STOPPED,
  ca: 'catalan',
  cs: 'czech',
  eu: 'basque',
  sl: 'slovene',
};
const STOP_LISTS = {
  ...STEMMED_AND_STOPPED,
  bg: 'bulgarian',
  el: 'greek',
  id: 'indonesian',
  lt: 'lithuanian',
  sl: 'slovenian',
  uk: 'ukrainian',
};

export const STEMMED_LANGUAGES = Object.keys(STEMMERS);

/** `pt` for `pt-BR`. */
export const languageCode = (tag: string): string => tag.toLowerCase().split(/[-_]/)[0] ?? '';

/** From a stored word to the key of its stem. */
export type Stemmer = (word: string) => string;

const CACHED_STEMS = 40_000;
const stemmers = new Map<string, Stemmer>();

export function stemmerOf(code: string): Stemmer | undefined {
  const name = own(STEMMERS, code);
  if (!name || stemmers.has(name)) return name ? stemmers.get(name) : undefined;
  const snowball: typeof Snowball = require('snowball-stemmers');
  const algorithm = snowball.newStemmer(name);
  const stems = new Cache<string, string>(CACHED_STEMS);
  const stemmer: Stemmer = (word) =>
    stems.get(word) ?? stems.set(word, keyOf(storedWord(algorithm.stem(spellingOf(word)))));
  stemmers.set(name, stemmer);
  return stemmer;
}

const stopLists = new Map<string, ReadonlySet<string>>();

/** As they are spelled: in French `ou` is one, and `où` is not. */
export function stopWordsOf(code: string): ReadonlySet<string> {
  const name = own(STOP_LISTS, code);
  if (!name) return new Set();
  const { stopwords }: { stopwords: string[] } = require(`@orama/stopwords/${name}`);
  // The English list lacks it.
  const list = stopLists.get(name) ?? new Set(code === 'en' ? ['a', ...stopwords] : stopwords);
  stopLists.set(name, list);
  return list;
}
