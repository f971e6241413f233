import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { checkSite } from '../../../server/index.ts';
import { Gate } from '../../../server/site/gate.ts';
import { BOOK, recorder, startBook } from '../../support/book.ts';
import { html } from '../../support/files.ts';
import { ADMIN, addItem, addUser, startSite } from '../../support/site.ts';

const site = await startBook();
const outline = (entries) =>
  entries.flatMap((one) => [
    `${one.number} ${one.title}`,
    ...outline(one.items ?? one.entries ?? []),
  ]);
const TOC = `query ($path: String) { book(path: $path) {
  toc { ...line entries { ...line entries { ...line entries { ...line } } } } } }
  fragment line on TocEntry { number title }`;

test('items, listings, the navigation and GraphQL carry numbers, as the viewer sees the book', async () => {
  expect(site.warnings).toEqual([]);
  expect(outline((await site.rest(BOOK)).items)).toEqual(['1 Arriving', '2 Ashore', '3 Leaving']);
  expect(await site.rest(`${BOOK}/arriving/mooring`)).toMatchObject({
    number: '1.2',
    items: [{ number: '1.2.1' }, { '@type': 'TableBlock' }],
  });
  const navigation = await site.rest(
    `${BOOK}/@contextnavigation?expand.contextnavigation.bottomLevel=3`,
  );
  expect(outline(navigation.items)).toEqual(
    expect.arrayContaining(['1 Arriving', '1.2 Mooring', 'null Services']),
  );
  const ashore = async (who) =>
    outline((await site.query(TOC, { path: BOOK }, who)).book.toc).filter((line) =>
      line.startsWith('2.'),
    );
  expect(await ashore()).toEqual(['2.1 Animals', '2.2 Fuel']);
  expect(await ashore(ADMIN)).toEqual(['2.1 Animals', '2.2 The office safe', '2.3 Fuel']);
  const shown = await site.rest(
    `${BOOK}/@search?portal_type=Chapter&show_in_toc=1&sort_on=sortable_title`,
  );
  expect(shown.items.map(({ title }) => title)).toEqual([
    'Arriving',
    'Ashore',
    'Leaving',
    'Mooring',
  ]);
});

test('any tree of chapters is numbered by order and `hide`, reading each chapter once', async () => {
  const own = await startSite(undefined, { addons: ['books'] });
  const { chapter } = fc.letrec((tie) => ({
    chapter: fc.record({
      hide: fc.boolean(),
      inside: fc.oneof(
        { maxDepth: 3 },
        fc.constant([]),
        fc.array(tie('chapter'), { maxLength: 3 }),
      ),
    }),
  }));
  const searches = vi.spyOn(Gate.prototype, 'search');
  let run = 0;
  const property = fc.asyncProperty(fc.array(chapter, { maxLength: 4 }), async (top) => {
    const [book, expected] = [`/b${run++}`, {}];
    await addItem(own, book, { '@type': 'Book' });
    async function add(chapters, folder, prefix, counter) {
      for (const [at, { hide, inside }] of chapters.entries()) {
        const path = `${folder}/c${at}`;
        await addItem(own, path, { '@type': 'Chapter', hide });
        const number = hide ? null : `${prefix}${++counter.count}`;
        expected[own.url + path] = number;
        await add(inside, path, hide ? prefix : `${number}.`, hide ? counter : { count: 0 });
      }
    }
    await add(top, book, '', { count: 0 });
    searches.mockClear();
    const { items } = await own.rest(`${book}/@search?portal_type=Chapter&b_size=500`, ADMIN);
    expect(Object.fromEntries(items.map((item) => [item['@id'], item.number]))).toEqual(expected);
    expect(searches.mock.calls.length).toBeLessThanOrEqual(items.length + 2);
  });
  await fc.assert(property, { seed: 8, numRuns: 15 });
  searches.mockRestore();
});

test('each type holds only its own', async () => {
  const status = async (path, type) =>
    (await site.send('POST', path, { '@type': type, title: 'x' })).status;
  for (const [path, type] of [
    ['/library', 'Document'],
    [BOOK, 'Paragraph'],
    [`${BOOK}/leaving`, 'Book'],
    ['/', 'Chapter'],
  ])
    expect(await status(path, type)).toBe(403);
});

test('keywords count and find only what the viewer may see, and follow edits', async () => {
  const own = await startBook();
  await own.send('PATCH', `${BOOK}/ashore/safe`, {
    text: html('<span class="keyword">Tide</span>'),
    subjects: ['Money'],
  });
  const counts = { Buoy: 2, Diesel: 1, Tide: 2 };
  const keywords = Object.entries(counts).map(([keyword, count]) => ({ keyword, count }));
  expect(await own.rest(`${BOOK}/@book-keywords`)).toEqual({ keywords, total: 3 });
  expect((await own.rest(`${BOOK}/@book-keywords`, ADMIN)).total).toBe(4);
  const found = await own.rest(`${BOOK}/@book-keyword-search?keyword=Tide&b_size=1&b_start=0`);
  expect(found).toMatchObject({
    '@id': `${own.url}${BOOK}/@book-keyword-search?keyword=Tide`,
    keyword: 'Tide',
    items: [{ title: 'Guest berths', parent_chapter: { title: 'Mooring', number: '1.2' } }],
    items_total: 2,
  });
  const { book } = await own.query(
    `{ book(path: "${BOOK}") { keywords { keyword count } paragraphsWith(keyword: "Tide") { number } } }`,
  );
  expect(book).toEqual({ keywords, paragraphsWith: [{ number: '1.2.1' }, { number: '2.2' }] });
  expect((await own.request(`${BOOK}/@book-keyword-search`)).status).toBe(400);
  expect((await checkSite({ data: own.data })).faults).toEqual([]);
});

test('print views keep text as text, and the style sheets fill in their variables', async () => {
  const own = await startBook({ WEASYPRINT: 'no-such-program' });
  const custom_css =
    'a { background: url($book_url/@@images/header_image) } </style><script> b { top: "$portal_url" }';
  await own.send('PATCH', BOOK, { title: '<b>Bold</b>', custom_css });
  const text = async (view) => (await own.request(`${BOOK}/${view}`)).text();
  const page = await text('@@view_weasyprint');
  expect(page).toContain('<h1>&lt;b&gt;Bold&lt;/b&gt;</h1>');
  expect(page).not.toMatch(/<script|7391/);
  expect(await text('@@toc_weasyprint')).toContain(
    '<span class="number">1.2.1</span> Guest berths',
  );
  expect(await text('ashore/@@chapter_weasyprint')).toMatch(/Dogs(?!.*forecast)/s);
  expect(await text('@@custom-book.css')).toContain(`url(${own.url}${BOOK}/@@images/header_image)`);
  expect(await text('@@custom-book.css')).toContain(`"${own.url}"`);
  expect(await text('@@book-variables.css')).toMatch(/--print-date: "20.*--header-image: url/s);
  expect(await own.send('POST', `${BOOK}/@pdfserver-convert`, {})).toMatchObject({
    status: 503,
    body: { message: expect.stringContaining('pip install') },
  });
});

test('questions need both switches, are limited, and outlast failing models', async () => {
  const ask = (own, who = {}) =>
    own.send(
      'POST',
      '/@rag-ask',
      { question: 'Where is diesel sold?', path: `/Plone${BOOK}` },
      who,
    );
  expect((await ask(site)).status).toBe(404);
  const broken = await recorder(() => undefined);
  const own = await startBook({
    RAG_ENABLED: 'true',
    RAG_RATE_LIMIT: '2',
    RAG_EMBEDDINGS_URL: broken.url,
    RAG_CHAT_URL: broken.url,
  });
  expect((await ask(own)).body).toMatchObject({
    answer: null,
    message: expect.stringContaining('failed'),
    sources: expect.arrayContaining([
      expect.objectContaining({ number: 1, title: 'Fuel', section: '2.2' }),
    ]),
  });
  expect([(await ask(own)).status, (await ask(own)).status]).toEqual([200, 429]);

  const editor = await addUser(own, 'eda', ['Editor']);
  expect((await own.send('PATCH', BOOK, { rag_enabled: false }, editor)).status).toBe(401);
  await own.send('PATCH', BOOK, { rag_enabled: false });
  expect((await own.rest(BOOK)).rag_enabled).toBe(false);
  expect((await ask(own, editor)).status).toBe(403);
  expect((await own.send('POST', '/@rag-ask', { question: 'diesel' })).body.sources).toEqual([]);
});
