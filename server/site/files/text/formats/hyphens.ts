const BROKEN_WORD = /(?<!\p{L})(\p{L}+)([-\u00ad\u2010]) *\n *(\p{L}+)/gu;

/**
 * Joins the words that a line's end has broken. The hyphen of "well-known" must stay, so it does
 * before a capital, or if the rest of the text writes the word with a hyphen or has only its halves.
 */
export function withWholeWords(text: string): string {
  const rest = text.replace(BROKEN_WORD, ' ').toLowerCase();
  const words = new Set(rest.match(/\p{L}+/gu));
  const compounds = new Set(rest.match(/(?<!\p{L})\p{L}+-\p{L}+/gu));
  return text.replace(BROKEN_WORD, (_, head: string, hyphen: string, tail: string) => {
    const isWord = (half: string): boolean => half.length > 2 && words.has(half.toLowerCase());
    const isCompound =
      compounds.has(`${head}-${tail}`.toLowerCase()) ||
      /^\p{Lu}/u.test(tail) !== /\p{Lu}{2}$/u.test(head) ||
      (isWord(head) && isWord(tail));
    const staysApart = isCompound && hyphen !== '\u00ad' && !isWord(head + tail);
    return staysApart ? `${head}-${tail}` : head + tail;
  });
}
