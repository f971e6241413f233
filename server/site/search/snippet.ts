// The passage of an item that shows best why it was found, as HTML with `<mark>`.
import { escapeHtml } from '../../../schema/links/html.ts';
import { comparable, isUnspaced } from '../../catalog/text/words.ts';

/** For each phrase, the spellings that may stand at each of its places. */
type Phrases = string[][][];

interface Mark {
  start: number;
  end: number;
  phrase: number;
}

const SNIPPET_LENGTH = 220;
const LEAD_LENGTH = 60;
const MAX_MARKS_PER_WORD = 100;

const isLetter = (text: string): boolean => /[\p{L}\p{N}\p{M}]/u.test(text);
const continuesWord = (letter = ''): boolean => isLetter(letter) && !isUnspaced(letter);

const standsAlone = (text: string, word: string, at: number): boolean =>
  isUnspaced(word) || !(continuesWord(text[at - 1]) || continuesWord(text[at + word.length]));

/** Where the rest of a phrase ends, if it follows the word from `start` to `end`. */
function endOfPhrase(text: string, rest: string[][], start: number, end: number): number {
  const [words, ...later] = rest;
  if (!words) return end;
  // Pairs of characters overlap.
  const first = String.fromCodePoint(text.codePointAt(start) ?? 0);
  let at = isUnspaced(first) ? start + first.length : end;
  while (at < text.length && !isLetter(String.fromCodePoint(text.codePointAt(at) ?? 0))) at++;
  for (const word of words) {
    const isThere = text.startsWith(word, at) && standsAlone(text, word, at);
    const last = isThere ? endOfPhrase(text, later, at, at + word.length) : -1;
    if (last >= 0) return last;
  }
  return -1;
}

/** In order. Their places are those in `text`, which may differ in length from what is compared. */
function marksIn(text: string, phrases: Phrases): Mark[] {
  const shifts: { end: number; total: number }[] = [];
  const plain = comparable(text, (end, by) => {
    const total = (shifts.at(-1)?.total ?? 0) + by;
    shifts.push({ end: end + total, total });
  });
  const marks: Mark[] = [];
  for (const [phrase, [words = [], ...rest]] of phrases.entries()) {
    for (const word of words) {
      const most = marks.length + MAX_MARKS_PER_WORD;
      let at = plain.indexOf(word);
      for (; at >= 0 && marks.length < most; at = plain.indexOf(word, at + 1)) {
        const isWord = standsAlone(plain, word, at);
        const end = isWord ? endOfPhrase(plain, rest, at, at + word.length) : -1;
        if (end >= 0) marks.push({ start: at, end, phrase });
      }
    }
  }
  const inText = (at: number): number => at - (shifts.findLast(({ end }) => end <= at)?.total ?? 0);
  // A mark may start within what one character has become, as `2` does in `½`.
  return marks
    .map(({ start, end, phrase }) => ({
      start: Math.min(inText(start), inText(end) - 1),
      end: inText(end),
      phrase,
    }))
    .sort((a, b) => a.start - b.start);
}

/** The mark from which a passage has the most different phrases, and then the most marks. */
function bestMark(marks: Mark[]): Mark | undefined {
  let best: Mark | undefined;
  let bestWorth = 0;
  let end = 0;
  for (const [at, mark] of marks.entries()) {
    const limit = mark.start + SNIPPET_LENGTH - LEAD_LENGTH;
    while (end <= at || (marks[end]?.end ?? Infinity) <= limit) end++;
    const near = marks.slice(at, end);
    const worth = new Set(near.map(({ phrase }) => phrase)).size + Math.min(near.length, 9) / 10;
    if (worth <= bestWorth) continue;
    best = mark;
    bestWorth = worth;
  }
  return best;
}

function html(text: string, marks: Mark[], from: number, to: number): string {
  let result = '';
  let done = from;
  for (const { start, end } of marks) {
    if (start < from || end > to || end <= done) continue;
    result += escapeHtml(text.slice(done, Math.max(start, done)));
    result += `<mark>${escapeHtml(text.slice(Math.max(start, done), end))}</mark>`;
    done = end;
  }
  return (result + escapeHtml(text.slice(done, to))).replaceAll('</mark><mark>', '');
}

const tidy = (text: string): string =>
  text
    .normalize('NFC')
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim();

/** All of a short text, such as a title. */
export function marked(written: string, phrases: Phrases): string {
  const text = tidy(written);
  return html(text, marksIn(text, phrases), 0, text.length);
}

/** Never between the halves of one character. */
const whole = (text: string, at: number): number =>
  (text.codePointAt(at - 1) ?? 0) > 0xffff ? at - 1 : at;

export function snippet(written: string, phrases: Phrases): string {
  const text = tidy(written);
  const marks = marksIn(text, phrases);
  const { start = 0, end = 0 } = bestMark(marks) ?? {};
  let from = Math.max(0, Math.min(start - LEAD_LENGTH, text.length - SNIPPET_LENGTH));
  const space = text.slice(from, start).indexOf(' ');
  from = from > 0 && space >= 0 ? from + space + 1 : whole(text, from);
  let to = Math.max(from + SNIPPET_LENGTH, end);
  const lastSpace = text.lastIndexOf(' ', to);
  if (to >= text.length) to = text.length;
  else to = lastSpace >= Math.max(end, to - LEAD_LENGTH) ? lastSpace : whole(text, to);
  return `${from > 0 ? '… ' : ''}${html(text, marks, from, to)}${to < text.length ? ' …' : ''}`;
}
