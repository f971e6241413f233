import fc from 'fast-check';
import { expect, test } from 'vitest';
import { escapeHtml } from '../../../schema/links/html.ts';
import { distance } from '../../../server/catalog/text/distance.ts';
import { Shelf } from '../../../server/catalog/text/shelf.ts';
import { keyOf, spellingOf, wordsOf } from '../../../server/catalog/text/words.ts';
import { marked, snippet } from '../../../server/site/search/snippet.ts';

const SEED = { seed: 16, numRuns: 500 };
const awkward = fc.constantFrom(...'aZé ßİﬁ…½-<&|:ｶﾞ東京ก้𠮷\u00ad\u200b\u0301\n', 'word ', 'ΟΔΟΣ');
const text = fc.oneof(
  fc.string({ unit: awkward, maxLength: 400, size: 'max' }),
  fc.string({ unit: 'binary', maxLength: 100 }),
);

test('a stored word fits its record, and has none of the characters that delimit it', () => {
  const long = fc.string({ unit: fc.constantFrom(...'éﷺ𐐨ǆ'), minLength: 20, maxLength: 60 });
  const property = fc.property(fc.oneof(text, long), (written) => {
    for (const word of wordsOf(written)) {
      expect(Buffer.byteLength(word)).toBeLessThan(256);
      expect(word).toMatch(/^[^ :|\n]+(\|[^ :|\n]+)?$/);
    }
  });
  fc.assert(property, SEED);
});

test('composed and decomposed text have the same keys', () => {
  const keys = (written) => wordsOf(written).map(keyOf);
  fc.assert(
    fc.property(text, (written) => {
      expect(keys(written.normalize('NFD'))).toEqual(keys(written));
    }),
    SEED,
  );
});

test('marks change no text, and any word of a text is marked in its snippet', () => {
  const property = fc.property(text, fc.nat(), (written, pick) => {
    const words = wordsOf(written).filter((word) => word.length < 30);
    const phrases = words.length > 0 ? [[[spellingOf(words[pick % words.length])]]] : [];
    const plain = escapeHtml(written.normalize('NFC').replace(/\s+/g, ' ').trim());
    const unmarked = (html) => html.replace(/<\/?mark>/g, '');
    expect(unmarked(marked(written, phrases))).toBe(plain);
    const passage = snippet(written, phrases);
    expect(plain).toContain(unmarked(passage).replace(/^… | …$/g, ''));
    expect(passage.includes('<mark>')).toBe(phrases.length > 0);
  });
  fc.assert(property, SEED);
});

test('a common word is marked far into a long text, and counts for the best passage', () => {
  const long = `A heron. ${'Nothing… '.repeat(30)}${'The ﬁsh swims… '.repeat(30_000)}A heron ate a ﬁsh.`;
  expect(snippet(long, [[['fish']], [['heron']]])).toMatch(
    /<mark>ﬁsh<\/mark> swims… A <mark>heron<\/mark> ate a <mark>ﬁsh<\/mark>\.$/,
  );
});

test('a phrase with a long gap does not make a snippet long', () => {
  const passage = snippet(`Contents ${'.'.repeat(5000)} page`, [[['contents'], ['page']]]);
  expect(passage).toMatch(/^<mark>Contents \.{100,440}<\/mark> …$/);
});

function fullDistance(a, b) {
  const rows = [];
  for (let i = 0; i <= a.length; i++) {
    rows.push([i]);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      rows[i][j] = Math.min(
        rows[i][j - 1] + 1,
        i ? rows[i - 1][j] + 1 : j,
        i ? rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]) : j,
        isSwap ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

test('a shelf finds the words that a full comparison does', () => {
  const word = fc.string({ unit: fc.constantFrom(...'abcя'), minLength: 1, maxLength: 6 });
  const property = fc.property(fc.uniqueArray(word), word, (unsorted, typed) => {
    const words = unsorted.toSorted();
    const shelf = new Shelf(words);
    for (const other of words)
      expect(distance(typed, other, 2)).toBe(Math.min(3, fullDistance(typed, other)));
    for (const mistakes of [1, 2])
      expect(shelf.near(typed, mistakes)).toEqual(
        words.filter((other) => fullDistance(typed, other) === mistakes),
      );
    const start = typed.slice(0, 2);
    expect(shelf.startingWith(start)).toEqual(words.filter((other) => other.startsWith(start)));
  });
  fc.assert(property, SEED);
});
