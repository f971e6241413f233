const LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ł: 'l',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};
const UNDECOMPOSED = new RegExp(`[${Object.keys(LETTERS).join('')}]`, 'g');

/** Drops accents. Only Latin-style marks go: in Devanagari or kana a mark makes another letter. */
export function stripAccents(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC');
}

/** The form in which text is compared: lower case, without accents. */
export function fold(text: string): string {
  if (!/[\u0080-\uffff]/.test(text)) return text.toLowerCase();
  return stripAccents(text)
    .toLowerCase()
    .replace(UNDECOMPOSED, (letter) => LETTERS[letter] ?? letter);
}

const SORT_KEY_LENGTH = 100;

/** Pads numbers as Plone's `sortable_title` does, so "Part 2" comes before "Part 10". */
export function sortable(text: string): string {
  return fold(text.trim().slice(0, SORT_KEY_LENGTH)).replace(/\d+/g, (digits) =>
    digits.padStart(8, '0'),
  );
}

/** A value cut short for a message. */
export function quoted(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

const languageNames = new Map<string, string>();

/** In the language itself. */
export function languageName(code: string): string {
  if (!/^[a-z]{2,3}$/.test(code)) return code;
  const name =
    languageNames.get(code) ?? new Intl.DisplayNames([code], { type: 'language' }).of(code) ?? code;
  languageNames.set(code, name);
  return name;
}
