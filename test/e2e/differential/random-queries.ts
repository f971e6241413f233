// Random catalog queries over the archive of `classicSite`.
import fc from 'fast-check';
import { OPERATIONS } from '../../../server/site/search/criterion-labels.ts';
import { FOLDERS, inDays, operation, TAGS, WORDS } from './sites.ts';

const some = (...all) => fc.subarray(all, { minLength: 1, maxLength: 2 });
const one = fc.constantFrom;
const TYPES = ['Document', 'News Item', 'Event', 'Folder', 'Image'];
const days = fc.integer({ min: -110, max: 90 });
const date = days.map(inDays);
const dateIndex = one('effective', 'expires', 'start', 'end', 'created');
const word = one(...WORDS, 'Part', 'elan', 'har', 'ORCHARD');

const text = fc.oneof(
  word,
  word.map((start) => `${start}*`),
  fc.tuple(word, one(' ', ' AND ', ' OR ', ' AND NOT ', ' -'), word).map((parts) => parts.join('')),
);

/** The last key tells all items apart, since Plone leaves ties in no particular order. */
const sortKeys = fc
  .tuple(
    fc.option(one('portal_type', 'review_state', 'start', 'expires', 'Creator')),
    one('id', 'sortable_title'),
  )
  .map((keys) => keys.filter(Boolean));

const listed = (name, values) => values.map((value) => [`${name}:list`, value]);

const conditions = (siteId) => [
  some(...TYPES).map((types) => listed('portal_type', types)),
  one('published', 'private').map((state) => [['review_state', state]]),
  fc
    .tuple(some(...TAGS), one('and', 'or'))
    .map(([tags, joint]) => [...listed('Subject.query', tags), ['Subject.operator', joint]]),
  one('editor', 'manager').map((name) => [['Creator', name]]),
  fc.tuple(one('is_folderish', 'exclude_from_nav'), one('true', '0')).map((pair) => [pair]),
  fc.tuple(one('SearchableText', 'Title', 'Description'), text).map((pair) => [pair]),
  fc
    .tuple(dateIndex, date, date, one('min', 'max', 'min:max'))
    .map(([name, a, b, range]) => [
      ...listed(`${name}.query`, range === 'min:max' ? [a, b] : [a]),
      [`${name}.range`, range],
    ]),
  fc.tuple(some(...FOLDERS), one(-1, 0, 1, 2)).map(([paths, depth]) => [
    ...listed(
      'path.query',
      paths.map((path) => siteId + path),
    ),
    ['path.depth:int', depth],
  ]),
];

export const searchParams = (siteId) =>
  fc
    .tuple(
      ...conditions(siteId).map((condition) =>
        fc.oneof(condition, ...Array(3).fill(fc.constant([]))),
      ),
      fc
        .tuple(
          fc.option(sortKeys, { freq: 3 }),
          fc.array(one('ascending', 'descending'), { minLength: 2, maxLength: 2 }),
        )
        .map(([keys, ways]) =>
          (keys ?? []).flatMap((key, at) => [
            ['sort_on', key],
            ['sort_order', ways[at]],
          ]),
        ),
    )
    .map((groups) => new URLSearchParams([...groups.flat(), ['b_size', '100']]));

const relativeDays = days.map((count) => String(Math.abs(count)));
const place = fc
  .tuple(one(...FOLDERS, '/'), one('', '::0', '::1', '::2', '::-1'))
  .map((parts) => parts.join(''));
const selection = fc.oneof(
  fc.tuple(one('portal_type'), some(...TYPES)),
  fc.tuple(one('Subject'), some(...TAGS)),
  fc.tuple(one('review_state'), some('published', 'private')),
);
const flag = fc.tuple(one('is_folderish', 'exclude_from_nav', 'isFolderish'));
const name = fc.tuple(one('getId'), one('item-1', 'item-8', 'north'));

/** For each operation, an index and a value. */
const OPERANDS = {
  'boolean.': flag,
  'date.between': fc.tuple(dateIndex, fc.tuple(date, fc.oneof(date, one('')))),
  'date.*Than$': fc.tuple(dateIndex, date),
  RelativeDate: fc.tuple(dateIndex, relativeDays),
  '[tT]oday': fc.tuple(dateIndex),
  'list.|^selection.': selection,
  'selection.all': fc.tuple(one('Subject'), some(...TAGS)),
  'reference.': fc.tuple(one('UID'), one('/about', '/archive/north')),
  'absolutePath|string.path': fc.tuple(one('path'), place),
  relativePath: fc.tuple(one('path'), one('.::1', '..', '.', '../..::1')),
  'string.contains': fc.oneof(
    fc.tuple(
      one('SearchableText'),
      fc.tuple(word, word).map((both) => both.join(' ')),
    ),
    fc.tuple(one('SearchableText', 'Title', 'Description'), word),
  ),
  currentUser: fc.tuple(one('Creator')),
  'string.is': name,
  showInactive: fc.tuple(one('show_inactive'), some('Member', 'Editor')),
};

/** A stock Plone has no code for `path.*`, and no index of numbers that `int*` could ask. */
export const WORKING_OPERATIONS = Object.keys(OPERATIONS).filter((id) => !/^(path|int)/.test(id));

const row = one(...WORKING_OPERATIONS).chain((id) => {
  const [, operands] = Object.entries(OPERANDS).findLast(([pattern]) =>
    new RegExp(pattern).test(id),
  );
  return operands.map(([i, v]) => ({ i, o: operation(id), v }));
});

export const criteriaBody = fc.record(
  {
    // Plone merges two ranges on one index into the widest; we apply both.
    query: fc.uniqueArray(row, {
      minLength: 1,
      maxLength: 3,
      selector: (made) => (made.o.includes('.date.') ? made.i : made),
    }),
    b_size: fc.constant(100),
    sort_on: one('getId', 'sortable_title', 'start'),
    sort_order: one('ascending', 'descending'),
  },
  { requiredKeys: ['query', 'b_size'] },
);
