import anyAscii from 'any-ascii';

const MAX_LENGTH = 50;

/** A title in any script as lower-case ASCII words, cut at a word's end. */
export function slugOf(text: string, separator = '-'): string {
  const words = anyAscii(text.slice(0, 500))
    .toLowerCase()
    .replace(/['`]/g, '')
    .split(/[^a-z0-9]+/)
    .filter(Boolean);
  let slug = words.shift()?.slice(0, MAX_LENGTH) ?? '';
  for (const word of words) {
    if (slug.length + 1 + word.length > MAX_LENGTH) break;
    slug += separator + word;
  }
  return slug;
}
