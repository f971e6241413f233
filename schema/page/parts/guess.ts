// Tells a block's content from its settings, by names and shapes alone.
import { isObject, type Json, type JsonObject } from '../../json.ts';
import { isReference } from '../../links/copies.ts';
import { isFormatted } from '../text/any-text.ts';
import { uploadedPicture } from './pictures.ts';

export type Role =
  | 'title'
  | 'words'
  | 'formatted'
  | 'html'
  | 'code'
  | 'picture'
  | 'link'
  | 'query'
  | 'group'
  | 'setting';

/** `buttonText` and `button_text` both give `button text`. */
const spaced = (key: string): string =>
  key
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[\W_\d]+/g, ' ')
    .trim()
    .toLowerCase();

const endingIn = (words: string): RegExp => new RegExp(`(^| )(${words.replaceAll(' ', '|')})s?$`);

const TITLE = /^(title|headline|heading|header|question|name)$/;

const WORDS = endingIn(
  'title subtitle headtitle headline heading subheading header kicker text description caption label content body quote quotation citation cite author name question answer summary intro introduction lead message note role address location credit copyright source email phone telephone fax number figure price code word claim tagline slogan',
);

const SETTING = endingIn(
  'id uid uuid key type variation variant template layout align alignment color colour theme style styling class classname css size width height icon tag format mode field scale widget order sort blurhash placeholder version effect animation direction index noprefix schema config setting option provider language ratio facet',
);

/** Not for readers, even where a block's JSON holds them. */
const PRIVATE =
  /(^| )(default|secret|token|password|captcha|recipients?|sender|bcc|subject|mail|admin|thankyou|success|error|submit|cancel|send|instructions?|plaintext|searchable)( |$)/;

const PICTURE = /(^| )(image|img|picture|photo|logo|portrait|thumbnail|poster|background)/;

const ADDRESS = /^(https?:\/\/|mailto:|tel:|\/|(\.\.\/)*resolve[uU]id\/)\S*$/;

/** Several words, a capitalised one, or a script other than Latin. Settings are `camelCase` or CSS. */
const isProse = (text: string): boolean =>
  /\p{L}[.,:;!?]?\s+\p{L}|^\p{Lu}\p{Ll}+[.!?]?$|[^\0-\x7f]/u.test(text.trim()) &&
  !/^\s*[[{]|var\(--|\d(px|rem|fr)\b/.test(text);

function roleOfText(name: string, text: string, holder: JsonObject): Role {
  if (ADDRESS.test(text)) {
    const isPicture =
      PICTURE.test(name) ||
      (!/href|link/.test(name) && /\.(jpe?g|png|gif|webp|avif|svg)$|@@images/i.test(text)) ||
      (name === 'url' && 'image_scales' in holder);
    return isPicture ? 'picture' : 'link';
  }
  // An alternative text goes with its picture.
  if (name === 'alt') return 'setting';
  if (name === 'code') return 'code';
  if (name === 'value' && /^[\d.,]+$/.test(text)) return 'words';
  if (name.endsWith('html') || /^\s*<(p|div|h\d|ul|ol|table|iframe)[\s>]/.test(text)) return 'html';
  if (TITLE.test(name)) return 'title';
  return WORDS.test(name) || isProse(text) ? 'words' : 'setting';
}

export function roleOf(key: string, value: Json, holder: JsonObject): Role {
  const name = spaced(key);
  // Slate's copy of its words counts only where Slate's own value is missing.
  if (key === 'plaintext' && !isFormatted(holder.value)) return 'words';
  if (key.startsWith('@') || PRIVATE.test(name)) return 'setting';
  if (isObject(value) && value.encoding === 'base64')
    return uploadedPicture(value) ? 'picture' : 'setting';
  if (isFormatted(value)) return 'formatted';
  if (SETTING.test(name)) return 'setting';
  if (typeof value === 'string') return roleOfText(name, value, holder);
  if (typeof value === 'number')
    return /^(number|figure|value|price)$/.test(name) ? 'words' : 'setting';
  if (typeof value !== 'object' || value === null) return 'setting';
  if ([value].flat().some(isReference)) return PICTURE.test(name) ? 'picture' : 'link';
  if (isObject(value) && Array.isArray(value.query))
    return value.query.length > 0 ? 'query' : 'setting';
  if (Object.keys(value).length === 0) return 'setting';
  return key === 'query' || (key === 'blocks' && isObject(value)) ? 'setting' : 'group';
}

/** The likeliest first. */
const LABELS = [/(^| )(link|button|more)( \w+)? (title|text|label)$/, /^(cta )?label$|^cta text$/];

/** The entry that holds the words for a link. */
export const labelIn = (entries: [string, Json][]): [string, Json] | undefined =>
  LABELS.flatMap((name) =>
    entries.filter(
      ([key, value]) => typeof value === 'string' && value.trim() !== '' && name.test(spaced(key)),
    ),
  )[0];

const ORDER: Role[] = [
  'picture',
  'title',
  'words',
  'formatted',
  'html',
  'code',
  'group',
  'query',
  'link',
];

/** It follows the words that it is about. */
const AFTERWORD = /(^| )(author|source|extra|note|credit|copyright|cite)$/;

/** Exports sort keys by name, which would put a description before its title. */
export function inReadingOrder(object: JsonObject): [string, Json][] {
  const ranked = Object.entries(object).map(([key, value]) => ({
    entry: [key, value] satisfies [string, Json],
    rank: ORDER.indexOf(roleOf(key, value, object)),
    isAfterword: AFTERWORD.test(spaced(key)),
  }));
  return ranked
    .filter(({ rank }) => rank >= 0)
    .sort(
      (a, b) =>
        a.rank - b.rank ||
        Number(a.isAfterword) - Number(b.isAfterword) ||
        (a.entry[0] < b.entry[0] ? -1 : 1),
    )
    .map(({ entry }) => entry);
}
