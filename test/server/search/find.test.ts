import { describe, expect, test, vi } from 'vitest';
import { Sequences } from '../../../server/catalog/text/sequences.ts';
import { Budget } from '../../../server/site/budget/budget.ts';
import { exportOf, html } from '../../support/files.ts';
import { addItem, pathsOf, startSite } from '../../support/site.ts';

const page = (title, text, language) => ({ title, text: html(`<p>${text}</p>`), language });
const FILLER = 'Nothing much happens in this sentence. '.repeat(20);

const PAGES = {
  '/table': page('Oak table', 'One table of oak, for the kitchen.'),
  '/tables': page('Tide tables', 'The harbour prints its tables weekly.'),
  '/red-bicycle': page('For sale', 'A red bicycle with a bell.'),
  '/blue-bicycle': page('Also for sale', 'A blue bicycle and a red bell.'),
  '/city': page('Using cities', 'We tried a pony.'),
  '/who': page('WHO report', 'Health.'),
  '/report': page('Annual report', 'Money.'),
  '/markup': page('<b>Tags</b> & zebras', 'Write &lt;script&gt;zebra()&lt;/script&gt; &amp; "go".'),
  '/long': page('Long', `${FILLER} A lone otter. ${FILLER} An otter met a heron. ${FILLER}`),
  '/ligature': page('Type', 'Wait… the ofﬁce has 5 m² of Dampf\u00adschiff.'),
  '/haus': page('Alte Häuser', 'Die Bibliotheken der Stadt.', 'de'),
  '/loan': page('Loan words', 'Some write bibliotheken.', 'en'),
  '/eglise': page('L’église', 'Les chevaux de la bibliothèque sont publiés.', 'fr'),
  '/kniga': page('Новый год', 'Книги для детей.', 'ru'),
  '/tokyo': page('案内', '東京都の図書館は休みです。', 'ja'),
  '/kyoto': page('地図', '京都と東北の地図', 'ja'),
  '/seoul': page('안내', '국립도서관에서 만나요', 'ko'),
  '/thai': page('ข่าว', 'วันนี้ห้องสมุดเปิดให้บริการ', 'th'),
  '/thai-apart': page('ของ', 'สมุดอยู่ในห้องนอน', 'th'),
  '/khmer': page('ព័ត៌មាន', 'ថ្ងៃនេះ\u200bបណ្ណាល័យ\u200bបើក', 'km'),
  '/arabic': page('خبر', 'نلتقي بالمَكتبة غدا', 'ar'),
  '/hebrew': page('הודעה', 'ניפגש בספרייה מחר', 'he'),
  '/code': page('Part', 'Order 71-35-2 by e-mail.'),
  '/virus': page('Covid-19', 'We are hiring.'),
  '/numbers': page('Sums', '2 and 35 and 71, mail e'),
};

// A small site's words wait unmerged, and a larger one's are in the postings.
const MANY = Array.from({ length: 260 }, (_, at) => [`/p${at}`, {}]);

describe.each([
  ['a small site', {}],
  ['a site whose words are merged', Object.fromEntries(MANY)],
])('%s', async (_, more) => {
  const site = await startSite(exportOf({ ...PAGES, ...more }));

  async function find(text, language) {
    const { _find } = await site.query(
      `query ($text: String!, $language: String) { _find(text: $text, language: $language) {
        totalCount didYouMean isPartial hits { score snippet title content { path } } } }`,
      { text, language },
    );
    return { ..._find, paths: _find.hits.map(({ content }) => content.path) };
  }
  const search = async (text) =>
    pathsOf(
      (
        await site.query('query ($text: String) { search(text: $text) { nodes { path } } }', {
          text,
        })
      ).search,
    );
  const restSearch = async (text, index = 'SearchableText') =>
    (await site.rest(`/@search?${index}=${encodeURIComponent(text)}`)).items.map((item) =>
      item['@id'].slice(site.url.length),
    );

  test.each([
    ['tables', ['/tables', '/table']],
    ['table', ['/table', '/tables']],
    ['ponies tries use city', ['/city']],
    ['Haus', ['/haus']],
    ['bibliothek', ['/haus']],
    ['cheval publiée', ['/eglise']],
    ['eglises', ['/eglise']],
    ['новая книга', ['/kniga']],
    ['the otter', ['/long']],
    ["otter's", ['/long']],
    ['we’re hiring', ['/virus']],
    ['WHO report', ['/who']],
    ['"red bicycle"', ['/red-bicycle']],
    ['“red bell”', ['/blue-bicycle']],
    ['"bicycle red"', []],
    ['"tide table"', []],
    ['bicycles -blue', ['/red-bicycle']],
    ['bicycle -"red bell"', ['/red-bicycle']],
    ['bicycle -bells', []],
    ['red bicycle', ['/red-bicycle', '/blue-bicycle']],
    ['-bicycle', []],
    ['', []],
    ['???', []],
    ['qqqqxz', []],
  ])('_find(%j) finds %j as it was typed', async (text, paths) => {
    expect(await find(text)).toMatchObject({
      paths,
      totalCount: paths.length,
      didYouMean: null,
      isPartial: false,
    });
  });

  test.each([
    ['Oak kitchn', 'Oak kitchen', '/table'],
    ['ahrbour', 'harbour', '/tables'],
    ['xarbour', 'harbour', '/tables'],
    ['大阪kitchn', '大阪kitchen', '/table'],
    ['harbo', 'harbour', '/tables'],
    ['kitchns', 'kitchen', '/table'],
    ['bibliotequ', 'bibliothèque', '/eglise'],
    ['"red bicylce" -blu', '"red bicycle" -blu', '/red-bicycle'],
  ])('%j is corrected to %j', async (text, didYouMean, path) => {
    expect(await find(text)).toMatchObject({ didYouMean, paths: [path] });
  });

  test('without an item that has every word, the best partial matches come', async () => {
    const found = await find('blue bicycle heron');
    expect(found).toMatchObject({ isPartial: true, totalCount: 3 });
    expect(found.paths[0]).toBe('/blue-bicycle');
    const scores = found.hits.map(({ score }) => score);
    expect(scores).toEqual(scores.toSorted((a, b) => b - a));
    expect((await find('"red bicycle" heron')).paths).toEqual(['/red-bicycle']);
    expect((await find('東京図書館')).paths).toEqual(['/tokyo']);
    expect((await find('東北-\u200e大阪')).paths).toEqual(['/kyoto']);
    expect((await find('도서관을')).paths).toEqual(['/seoul']);
  });

  test('`language` leaves out other languages, and says which words to ignore', async () => {
    expect((await find('das Haus', 'de-AT')).paths).toEqual(['/haus']);
    expect((await find('bibliotheken', 'de')).paths).toEqual(['/haus']);
    expect((await find("l'église", 'fr')).paths).toEqual(['/eglise']);
    expect((await find('otter', 'de')).paths).toEqual(['/long']);
  });

  test.each([
    ['東京', '/tokyo', '東京'],
    ['図書館', '/tokyo', '図書館'],
    ['休', '/tokyo', '休</mark>'],
    ['도서관', '/seoul', '도서관'],
    ['ห้องสมุด', '/thai', 'ห้องสมุด'],
    ['បណ្ណាល័យ', '/khmer', 'បណ្ណាល័យ'],
    ['مكتبة', '/arabic', 'بالمَكتبة'],
    ['المكتبة', '/arabic', 'بالمَكتبة'],
    ['ספרייה', '/hebrew', 'בספרייה'],
    ['71-35-2', '/code', '71-35-2'],
    ['e-mail', '/code', 'e-mail'],
    ['office', '/ligature', 'ofﬁce'],
    ['dampfschiff', '/ligature', 'Dampf\u00adschiff'],
  ])('every search finds %j in %s alone', async (text, path, marked) => {
    expect(await search(text)).toEqual([path]);
    expect(await restSearch(text)).toEqual([path]);
    const { paths, hits } = await find(text);
    expect(paths).toEqual([path]);
    expect(hits[0].snippet).toContain(`<mark>${marked}`);
  });

  test('`search` has no stems or operators, and `@search` has phrases', async () => {
    expect(await search('tables')).toEqual(['/tables']);
    expect(await search('"bicycle red" -blue')).toEqual(['/blue-bicycle']);
    expect(await search('bell,blue')).toEqual(['/blue-bicycle']);
    expect(await search('e-mai')).toEqual(['/code']);
    expect(await restSearch('"red bell"')).toEqual(['/blue-bicycle']);
    expect(await restSearch('"red bic*"')).toEqual(['/red-bicycle']);
    expect(await restSearch('"oak table"', 'Title')).toEqual(['/table']);
    expect(await restSearch('"table oak"', 'Title')).toEqual([]);
    expect(await restSearch('"table one"')).toEqual([]);
  });

  test('a snippet is the passage with most of the words, and its text stays text', async () => {
    const [{ snippet }] = (await find('otters heron')).hits;
    expect(snippet).toMatch(/^… \w.* An <mark>otter<\/mark> met a <mark>heron<\/mark>\. .*\S …$/);
    expect(snippet.length).toBeLessThan(260);
    expect((await find('zebra')).hits[0]).toMatchObject({
      title: '&lt;b&gt;Tags&lt;/b&gt; &amp; <mark>zebras</mark>',
      snippet: 'Write &lt;script&gt;<mark>zebra</mark>()&lt;/script&gt; &amp; &quot;go&quot;.',
    });
    expect((await find('annual')).hits[0].snippet).toBe('Money.');
  });

  test('a search that repeats itself marks what its words alone would', async () => {
    const { hits } = await find(`${'sentence '.repeat(500)}heron`);
    expect(hits[0].snippet).toBe((await find('sentence heron')).hits[0].snippet);
  });

  test('a phrase that is typed many times is looked for once', async () => {
    const sideBySide = vi.spyOn(Sequences.prototype, 'sideBySide');
    expect((await find('71-35-2 '.repeat(50))).paths).toEqual(['/code']);
    expect(sideBySide).toHaveBeenCalledTimes(1);
    sideBySide.mockRestore();
  });

  test('a long search lets other requests in, and gives the same answer', async () => {
    const text = `"red bicycle" -"${Array.from({ length: 200 }, (_, at) => `w${at}`).join(' ')}"`;
    // Each look at this clock takes a millisecond.
    let now = performance.now();
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => ++now);
    const pause = vi.spyOn(Budget.prototype, 'pause');
    const { paths } = await find(text).finally(() => clock.mockRestore());
    expect(paths).toEqual(['/red-bicycle']);
    expect(pause.mock.calls.length).toBeGreaterThan(10);
    pause.mockRestore();
  });

  test('filters, facets and paging', async () => {
    const { _find } = await site.query(`{
      _find(text: "bibliotheken tables", where: { not: { shortName: { eq: "table" } } }, first: 1, offset: 2) {
        totalCount facets { language { value count } } hits { content { path } } } }`);
    expect(_find).toMatchObject({ totalCount: 3, hits: { length: 1 } });
    expect(_find.facets.language).toEqual([
      { value: 'de', count: 1 },
      { value: 'en', count: 1 },
    ]);
    expect(await site.error(`{ _find(text: "${'a '.repeat(2600)}") { totalCount } }`)).toMatch(
      '5000 characters',
    );
  });

  test.each([
    ['o', ['/table']],
    ['tide t', ['/tables']],
    ['bel', ['/red-bicycle', '/blue-bicycle']],
    ['covid-1', ['/virus']],
    ['(tide,t)', ['/tables']],
    ['? o', ['/table']],
    ['71-35-2', ['/code']],
    ['ann', ['/report']],
    ['harbuor', ['/tables']],
    [' ', []],
  ])('_suggest(%j) gives %j', async (text, paths) => {
    const { _suggest } = await site.query(
      'query ($text: String!) { _suggest(text: $text) { path } }',
      { text },
    );
    expect(_suggest.map(({ path }) => path).sort()).toEqual(paths.toSorted());
  });

  test('an edit shows at once, in a repeated search too', async () => {
    expect(await find('walruss')).toMatchObject({ paths: [], didYouMean: null });
    await addItem(site, '/walrus', { '@type': 'Document', title: 'A walrus' });
    await site.send('POST', '/walrus/@workflow/publish', {});
    expect(await find('walruss')).toMatchObject({ paths: ['/walrus'], didYouMean: 'walrus' });
    await site.send('POST', '/walrus/@workflow/retract', {});
    expect(await find('walruss')).toMatchObject({ paths: [], didYouMean: null });
  });
});
