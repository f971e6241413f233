// Whatever reaches our own parsers, the answer is a result or an error meant for users.
import { request } from 'node:http';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkSite, DexgateError, importSite } from '../../../server/index.ts';
import {
  exportOf,
  folderOf,
  html,
  inlineFile,
  relation,
  tempFolder,
  uid,
} from '../../support/files.ts';
import { ADMIN, startDemo } from '../../support/site.ts';

const site = await startDemo({ addons: ['jsonapi', 'books'] });
const [seed, scale] = [process.env.DEXGATE_TEST_SEED, process.env.DEXGATE_TEST_SCALE].map((value) =>
  Number(value ?? 1),
);
const fuzz = (input, numRuns, check) =>
  fc.assert(fc.asyncProperty(input, check), { seed, numRuns: numRuns * scale });

const mixOf = (pieces, maxLength = 5) =>
  fc
    .array(
      fc.oneof(
        { weight: 8, arbitrary: fc.constantFrom(...pieces) },
        fc.string({ unit: 'binary', maxLength: 3 }),
      ),
      { maxLength },
    )
    .map((parts) => parts.join(''));

const ODD = [
  '',
  ' ',
  '\0',
  '\ud800',
  '__proto__',
  'constructor',
  '-1',
  '0',
  '1e999',
  'NaN',
  '9'.repeat(25),
  'é'.repeat(1100),
];
const word = mixOf(
  [
    ...ODD,
    '/',
    '..',
    '/news',
    'true',
    '1',
    '2030-01-01',
    '0000-13-45',
    '275760-09-14',
    '::',
    'min',
    'max',
    'and',
    'reverse',
    'Document',
    'effective',
  ],
  2,
);
const value = fc.oneof(word, fc.array(word, { maxLength: 3 }), fc.jsonValue({ maxDepth: 2 }));

/** Sent as it is, since `fetch` would tidy the path. */
async function expectAnswer(path, body) {
  const options = {
    path,
    method: body ? 'POST' : 'GET',
    headers: { Accept: 'application/json', 'Content-Type': 'application/json', ...ADMIN },
  };
  const status = await new Promise((resolve, reject) =>
    request(site.url, options, (answer) =>
      answer.resume().on('end', () => resolve(answer.statusCode)),
    )
      .on('error', reject)
      .end(JSON.stringify(body)),
  );
  // A masked GraphQL error comes with 200.
  expect(site.errors.splice(0)).toEqual([]);
  expect(status).toBeLessThan(500);
}

const ask = (query, variables) => expectAnswer('/graphql', { query, variables });
const encoded = (text) => encodeURIComponent(Buffer.from(text).toString());

test('paths', () =>
  fuzz(
    fc.array(
      mixOf(
        [
          ...ODD,
          '%',
          '%2f',
          '%00',
          '%ff',
          '..',
          '.',
          '@',
          '@@',
          '++api++',
          'VirtualHostBase',
          'VirtualHostRoot',
          '_vh_',
          'https',
          'a:99999',
          'news',
          'media/harbour.jpg',
          '@@images/image',
          '@@download',
          '@@API/plone/api/1.0',
          'resolveuid',
          '@types',
          '@users',
          '@history',
          '@vocabularies',
          '@sources',
          '@tus-upload',
          '?',
          '#',
        ],
        2,
      ),
      { maxLength: 6 },
    ),
    600,
    async (segments) => {
      const path = `/${segments.join('/')}`;
      await expectAnswer(path.replace(/[^!-~]+/g, encoded));
      await ask(
        'query ($path: String!) { route(path: $path) { redirectTo } search(where: { path: { under: $path } }) { totalCount } }',
        { path },
      );
    },
  ));

test('query records', () => {
  const name = fc.tuple(
    fc.constantFrom(
      ...ODD,
      'path',
      'effective',
      'effectiveRange',
      'Subject',
      'Title',
      'SearchableText',
      'UID',
      'is_folderish',
      'getObjPositionInParent',
      'sort_on',
      'sort_order',
      'sort_limit',
      'b_start',
      'b_size',
      'metadata_fields',
      'expand',
      'expand.navigation.depth',
      'since',
      'as_of',
      'listing',
      'limit',
      'q',
    ),
    mixOf(
      ['', '.query', '.range', '.depth', '.operator', '.not', ':list', ':int', ':record', ':date'],
      2,
    ),
  );
  const endpoint = fc.constantFrom(
    '/@search',
    '/@search',
    '/news',
    '/@changes',
    '/@contextnavigation',
    '/@@API/plone/api/1.0/search',
  );
  return fuzz(
    fc.tuple(endpoint, fc.array(fc.tuple(name, word), { maxLength: 3 })),
    1000,
    ([path, pairs]) =>
      expectAnswer(
        `${path}?${pairs.map(([key, text]) => `${encoded(key.join(''))}=${encoded(text)}`).join('&')}`,
      ),
  );
});

test('criteria', async () => {
  const { indexes } = await site.rest('/@querystring', ADMIN);
  const known = Object.entries(indexes).flatMap(([i, { operations }]) =>
    operations.map((o) => ({ i, o })),
  );
  const criterion = fc.oneof(
    {
      weight: 9,
      arbitrary: fc.tuple(fc.constantFrom(...known), value).map(([pair, v]) => ({ ...pair, v })),
    },
    fc.record({ i: value, o: value, v: value }),
    value,
  );
  const option = fc.tuple(
    fc.constantFrom('sort_on', 'sort_order', 'limit', 'b_start', 'b_size', 'metadata_fields'),
    value,
  );
  await fuzz(
    fc.tuple(fc.array(criterion, { maxLength: 2 }), fc.array(option, { maxLength: 1 })),
    1000,
    ([query, options]) =>
      expectAnswer('/@querystring-search', { query, ...Object.fromEntries(options) }),
  );
});

test('text queries', () =>
  fuzz(
    mixOf(
      [
        ...ODD,
        ' ',
        '"',
        '*',
        '?',
        '(',
        ')',
        '-',
        ':',
        ' OR ',
        ' AND ',
        ' NOT ',
        'harbour',
        'h',
        '港',
        'ß',
        '\u0301',
      ],
      9,
    ),
    400,
    async (text) => {
      await ask('query ($text: String) { search(text: $text) { nodes { path } } }', { text });
      await expectAnswer(`/@search?SearchableText=${encoded(text.slice(0, 2000))}`);
    },
  ));

/** Puts other values at seeded places within a JSON value. */
const mutantsOf = (original) =>
  fc.array(fc.tuple(fc.nat(), value), { minLength: 1, maxLength: 2 }).map((edits) => {
    const root = [structuredClone(original)];
    const placesIn = (holder) =>
      Object.entries(holder).flatMap(([key, inner]) => [
        [holder, key],
        ...(inner && typeof inner === 'object' ? placesIn(inner) : []),
      ]);
    for (const [at, replacement] of edits) {
      const places = placesIn(root);
      const [holder, key] = places[at % places.length];
      holder[key] = structuredClone(replacement);
    }
    return root[0];
  });

test.each(['', 'text: "harbour"', 'orderBy: [{ title: ASC }, { effective: DESC }]'])(
  'cursors of search(%s)',
  async (more) => {
    const query = `query ($after: String) { search(first: 2, after: $after, ${more}) { pageInfo { endCursor } } }`;
    const real = JSON.parse(
      Buffer.from((await site.query(query)).search.pageInfo.endCursor, 'base64url'),
    );
    const forged = mutantsOf(real).map((one) =>
      Buffer.from(JSON.stringify(one)).toString('base64url'),
    );
    await fuzz(fc.oneof(word, forged, forged), 150, (after) => ask(query, { after }));
  },
);

const item = {
  '@id': 'http://old.example/Plone/a',
  '@type': 'News Item',
  UID: uid('/a'),
  id: 'a',
  parent: { '@id': 'http://old.example/Plone', UID: 'root' },
  title: 'A',
  review_state: 'published',
  effective: '2024-01-01T00:00:00',
  subjects: ['x'],
  language: { token: 'en' },
  text: html('<p>a</p>'),
  image: inlineFile('not a picture', 'a.png'),
  relatedItems: [{ UID: 'root' }],
  blocks: { b: { '@type': 'teaser', href: [{ '@id': '../resolveuid/root' }] } },
  workflow_history: { simple_publication_workflow: [{ action: 'publish', time: '2024-01-01' }] },
};

const sides = {
  'relations.json': [relation('/a', 'relatedItems', '/')],
  'redirects.json': { '/Plone/old': '/Plone/a' },
  'translations.json': [{ canonical: uid('/a'), translations: { de: 'root' } }],
  'principals.json': {
    groups: [{ groupid: 'g', roles: ['Reader'], groups: [] }],
    members: [
      {
        username: 'u',
        email: 'u@example.org',
        roles: ['Member'],
        groups: ['g'],
        password: '{SSHA}abc',
      },
    ],
  },
  metadata: {
    default_page: { root: uid('/a') },
    ordering: { [uid('/a')]: 0 },
    local_roles: { [uid('/a')]: { local_roles: { u: ['Owner'] }, block: 1 } },
  },
};

const cutShort = (text) => fc.nat(text.length).map((at) => text.slice(0, at));

const withSides = (files) =>
  exportOf(
    { '/a': {} },
    Object.fromEntries(Object.keys(sides).map((name) => [name, files?.[name] ?? null])),
  );

test.each([
  ['plone.exportimport items', mutantsOf(item), (one) => exportOf({ '/a': one })],
  ['plone.exportimport side files', mutantsOf(sides), withSides],
  [
    'collective.exportimport',
    fc.oneof(mutantsOf([item]).map(JSON.stringify), cutShort(JSON.stringify([item]))),
    (text) => folderOf({ 'Plone.json': text }),
  ],
])('%s', (_, source, write) =>
  fuzz(source, 40, async (content) => {
    const config = { data: tempFolder(), onWarning() {} };
    const failure = await importSite(write(content), config).then(
      () => undefined,
      (error) => error,
    );
    if (failure && !(failure instanceof DexgateError)) throw failure;
    if (!failure) expect((await checkSite(config)).faults).toEqual([]);
  }),
);
