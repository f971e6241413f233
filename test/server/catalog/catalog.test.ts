import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Catalog } from '../../../server/catalog/catalog.ts';
import { IndexEntry, Indexer } from '../../../server/catalog/indexer.ts';
import { keyOf, wordsOf } from '../../../server/catalog/text/words.ts';
import { Store } from '../../../server/store/store.ts';
import { atOnce } from '../../../server/store/transactions.ts';
import { tempFolder } from '../../support/files.ts';

const term = fc.constantFrom(
  'a',
  'ab',
  'b',
  'ü',
  'a\0b',
  '',
  'x'.repeat(3000),
  `${'x'.repeat(3000)}y`,
);
const number = fc.integer({ min: -3, max: 3 });
const word = fc.constantFrom('sea', 'seal', 'Séance', 'boat', 'bo', 'b', '海', '𐐨𐐩𐐪𐐫');
// Ids on both sides of the block and chunk borders.
const id = fc.oneof(
  fc.integer({ min: 1, max: 12 }),
  fc.integer({ min: 254, max: 258 }),
  fc.integer({ min: 4094, max: 4098 }),
  fc.constant(70_000),
);
const record = fc.record({
  tags: fc.uniqueArray(term, { maxLength: 3 }),
  rank: fc.option(number),
  name: fc.option(fc.constantFrom('m', 'n', 'o')),
  text: fc.array(word, { maxLength: 4 }),
});

const { query } = fc.letrec((tie) => ({
  query: fc.oneof(
    { depthSize: 'small', maxDepth: 3 },
    fc.array(term, { maxLength: 3 }).map((anyOf) => ({ index: 'tags', anyOf })),
    fc.constantFrom('a', 'ü', 'xx').map((prefix) => ({ index: 'tags', prefix })),
    fc.constant({ index: 'tags', hasTerms: true }),
    fc
      .record({ gt: number, gte: number, lt: number, lte: number }, { requiredKeys: [] })
      .map((range) => ({ index: 'rank', range })),
    fc.record({ and: fc.array(tie('query'), { maxLength: 3 }) }),
    fc.record({ or: fc.array(tie('query'), { maxLength: 3 }) }),
    fc.record({ not: tie('query') }),
  ),
}));
const order = fc.uniqueArray(
  fc
    .tuple(fc.constantFrom(['rank', 'number'], ['name', 'text']), fc.boolean())
    .map(([[index, by], descending]) => ({ index, by, descending })),
  { selector: (entry) => entry.index },
);
const search = fc.record({
  query,
  order,
  text: fc.option(
    fc.constantFrom('sea', 'SEANCE boat', 'b', 'bo', 'se', '海', '𐐨𐐩', 'sea-b', 'bo-boat-b'),
    {
      nil: undefined,
    },
  ),
});

function satisfies(item, q) {
  if (q.and) return q.and.every((clause) => satisfies(item, clause));
  if (q.or) return q.or.some((clause) => satisfies(item, clause));
  if (q.not) return !satisfies(item, q.not);
  if (q.anyOf) return item.tags.some((tag) => q.anyOf.includes(tag));
  if (q.prefix) return item.tags.some((tag) => tag.startsWith(q.prefix));
  if (q.hasTerms) return item.tags.length > 0;
  const { gt = -9, gte = -9, lt = 9, lte = 9 } = q.range;
  return (
    item.rank !== null && item.rank > gt && item.rank >= gte && item.rank < lt && item.rank <= lte
  );
}

function scan(items, { query, order, text = '' }) {
  const hasWord = (item, wanted) =>
    wordsOf(item.text.join(' '))
      .map(keyOf)
      .some((found) => (wanted.length > 1 ? found.startsWith(wanted) : found === wanted));
  const hasPhrase = (item, phrase) =>
    ` ${item.text.join(' ')} `.includes(` ${phrase.replaceAll('-', ' ')} `);
  const compare = ([idA, a], [idB, b]) => {
    for (const { index, descending } of order) {
      if (a[index] === b[index]) continue;
      if (a[index] === null || b[index] === null) return a[index] === null ? 1 : -1;
      return (a[index] < b[index] ? -1 : 1) * (descending ? -1 : 1);
    }
    return idA - idB;
  };
  return [...items]
    .filter(
      ([, item]) =>
        satisfies(item, query) &&
        (text.includes('-')
          ? hasPhrase(item, text)
          : wordsOf(text).every((wanted) => hasWord(item, wanted))),
    )
    .sort(compare)
    .map(([key]) => key);
}

function entryOf(item) {
  const entry = new IndexEntry();
  if (!item) return entry;
  entry.addTerms('@uid', ['any']);
  entry.addTerms('tags', item.tags);
  for (const name of ['rank', 'name']) if (item[name] !== null) entry.addSortKey(name, item[name]);
  entry.text = { title: '', summary: '', body: item.text.join(' ') };
  return entry;
}

function write(store, catalog, changes) {
  store.write(() => {
    const indexer = new Indexer(store, catalog);
    for (const [key, item] of changes) indexer.index(key, 'content', entryOf(item));
    atOnce(indexer.flush());
  });
}

// A bulk write fills a chunk past its list form, and merges the text index.
const bulk = fc
  .option(record)
  .map((item) => Array.from({ length: 300 }, (_, index) => [index + 5, item]));
const transaction = fc.oneof(
  { weight: 4, arbitrary: fc.array(fc.tuple(id, fc.option(record)), { maxLength: 15 }) },
  bulk,
);

test('the catalog answers as a plain scan does, after any writes', async () => {
  const property = fc.asyncProperty(
    fc.array(transaction, { minLength: 1, maxLength: 5 }),
    fc.array(search, { minLength: 8, maxLength: 8 }),
    async (transactions, searches) => {
      const store = new Store(tempFolder());
      const catalog = new Catalog(store);
      const items = new Map();
      for (const changes of transactions) {
        write(store, catalog, changes);
        for (const [key, item] of changes) item ? items.set(key, item) : items.delete(key);
        for (const wanted of searches) {
          const matches = catalog.search(wanted);
          const scanned = scan(items, wanted);
          const found = matches.first(matches.total);
          const ranked = wanted.text && wanted.order.length === 0;
          expect(ranked ? found.toSorted((a, b) => a - b) : found).toEqual(scanned);
          if (found.length > 2)
            expect(matches.first(3, matches.placeOf(found[1]))).toEqual(found.slice(2, 5));
          const tagged = scanned.filter((key) => items.get(key).tags.includes('ab')).length;
          expect(catalog.facet('tags', matches, { and: [] }).get('ab') ?? 0).toBe(tagged);
        }
      }
      await store.close();
    },
  );
  await fc.assert(property, { seed: 20_261_221, numRuns: 80 });
});

test('a write that throws leaves nothing behind, in the indexes or their caches', async () => {
  const store = new Store(tempFolder());
  const catalog = new Catalog(store);
  const sea = { query: { index: 'tags', anyOf: ['a'] }, text: 'sea' };
  expect(() =>
    store.write(() => {
      const indexer = new Indexer(store, catalog);
      indexer.index(1, 'content', entryOf({ tags: ['a'], rank: 1, name: 'm', text: ['sea'] }));
      atOnce(indexer.flush());
      expect(catalog.search(sea).total).toBe(1);
      throw new Error('undo');
    }),
  ).toThrow('undo');
  expect(catalog.search(sea).total).toBe(0);
  await store.close();
});
