// The languages and time zones that a site can choose from.
import type { Term } from '../../../schema/definitions.ts';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const REGIONAL = ['en-gb', 'en-us', 'pt-br', 'zh-cn', 'zh-tw'];

let names: Intl.DisplayNames | undefined;
let everyCode: string[] | undefined;

/** None for a code such as `xx`. Plone writes a region in small letters, as in `pt-br`. */
export function englishName(code: string): string | undefined {
  names ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  return /^[a-z]{2,3}(-[a-z]{2}|-[a-z]{4})?$/.test(code) ? names.of(code) : undefined;
}

export function languageTerms(inUse: string[]): Term[] {
  everyCode ??= LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter(
    // An outdated code, such as `iw`, stands for another.
    (code) => englishName(code) && Intl.getCanonicalLocales(code)[0] === code,
  );
  return [...new Set([...everyCode, ...REGIONAL, ...inUse])]
    .map((token) => ({ token, title: englishName(token) ?? token }))
    .sort((a, b) => a.title.localeCompare(b.title));
}

export const timeZones = (inUse: string): string[] => [
  ...Intl.supportedValuesOf('timeZone'),
  'UTC',
  inUse,
];
