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
/** A long phrase may stretch a snippet so far. */
const MAX_SNIPPET_LENGTH = 2 * SNIPPET_LENGTH;
/** Of a longer phrase, only the start is marked. */
const MAX_PHRASE_WORDS = 64;

const letterAt = (text: string, at: number): string =>
  String.fromCodePoint(text.codePointAt(at) ?? 0);
const isLetter = (text: string): boolean => /[\p{L}\p{N}\p{M}]/u.test(text);
const continuesWord = (letter = ''): boolean => isLetter(letter) && !isUnspaced(letter);

const standsAlone = (text: string, word: string, at: number): boolean =>
  isUnspaced(word) || !(continuesWord(text[at - 1]) || continuesWord(text[at + word.length]));

/** Where the rest of a phrase ends, if it follows the word from `start` to `end`. */
function endOfPhrase(text: string, rest: string[][], start: number, end: number): number {
  for (const words of rest) {
    // Pairs of characters overlap.
    const first = letterAt(text, start);
    start = isUnspaced(first) ? start + first.length : end;
    while (start < text.length && !isLetter(letterAt(text, start))) start++;
    const next = words.find(
      (word) => text.startsWith(word, start) && standsAlone(text, word, start),
    );
    if (next === undefined) return -1;
    end = start + next.length;
  }
  return end;
}

/** From `end` on, what is compared is longer than the text by `total`. */
interface Shift {
  end: number;
  total: number;
}

function placeInText(shifts: Shift[], at: number): number {
  let low = 0;
  for (let high = shifts.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((shifts[middle]?.end ?? 0) <= at) low = middle + 1;
    else high = middle;
  }
  return at - (shifts[low - 1]?.total ?? 0);
}

/** In order. Their places are those in `text`, which may differ in length from what is compared. */
function marksIn(text: string, phrases: Phrases): Mark[] {
  const shifts: Shift[] = [];
  const plain = comparable(text, (end, by) => {
    const total = (shifts.at(-1)?.total ?? 0) + by;
    shifts.push({ end: end + total, total });
  });
  const marks: Mark[] = [];
  for (const [phrase, places] of phrases.entries()) {
    const [words = [], ...rest] = places.slice(0, MAX_PHRASE_WORDS);
    for (const word of words) {
      for (let at = plain.indexOf(word); at >= 0; at = plain.indexOf(word, at + 1)) {
        const isWord = standsAlone(plain, word, at);
        const last = isWord ? endOfPhrase(plain, rest, at, at + word.length) : -1;
        if (last < 0) continue;
        const end = placeInText(shifts, last);
        // A mark may start within what one character has become, as `2` does in `½`.
        marks.push({ start: Math.min(placeInText(shifts, at), end - 1), end, phrase });
        // On from its last character, with which the next pair may start.
        at = Math.max(at, last - 2);
      }
    }
  }
  return marks.sort((a, b) => a.start - b.start);
}

/** The mark from which a passage has the most different phrases, and then the most marks. */
function bestMark(marks: Mark[]): Mark | undefined {
  let best: Mark | undefined;
  let bestWorth = 0;
  let end = 0;
  /** How often the passage has each phrase. */
  const uses = new Map<number, number>();
  function count({ phrase }: Mark, by: number): void {
    const times = (uses.get(phrase) ?? 0) + by;
    if (times > 0) uses.set(phrase, times);
    else uses.delete(phrase);
  }
  for (const [at, mark] of marks.entries()) {
    const limit = mark.start + SNIPPET_LENGTH - LEAD_LENGTH;
    for (let next = marks[end]; next && (end <= at || next.end <= limit); next = marks[++end])
      count(next, 1);
    const worth = uses.size + Math.min(end - at, 9) / 10;
    count(mark, -1);
    if (worth <= bestWorth) continue;
    best = mark;
    bestWorth = worth;
  }
  return best;
}

function html(text: string, marks: Mark[], from: number, to: number): string {
  let result = '';
  let done = from;
  for (const mark of marks) {
    const { start } = mark;
    const end = Math.min(mark.end, to);
    if (start >= to) break;
    if (end <= done) continue;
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
  let to = Math.min(Math.max(from + SNIPPET_LENGTH, end), from + MAX_SNIPPET_LENGTH);
  const lastSpace = text.lastIndexOf(' ', to);
  if (to >= text.length) to = text.length;
  else to = lastSpace >= Math.max(end, to - LEAD_LENGTH) ? lastSpace : whole(text, to);
  return `${from > 0 ? '… ' : ''}${html(text, marks, from, to)}${to < text.length ? ' …' : ''}`;
}
