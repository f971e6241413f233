import { describe, expect, test } from 'vitest';
import { exportOf, html } from '../../support/files.ts';
import {
  layoutOf,
  NEWS,
  node,
  PICTURE,
  pageOn,
  picked,
  slate,
  TARGETS,
  to,
} from '../../support/pages.ts';
import { startSite } from '../../support/site.ts';

const site = await startSite(
  exportOf({
    ...TARGETS,
    '/page': { title: 'The page', description: 'About it', ...layoutOf() },
    '/page/child': { title: 'Child' },
    '/classic': {
      text: html(
        `<h2>Hi</h2><p><a href="${to('/news')}#top">News</a> <img src="${to('/pier.png')}/@@images/image/preview" alt="Pier"></p>`,
      ),
    },
    '/migrated': { text: html('<p>Old words</p>'), ...layoutOf({ '@type': 'title' }, slate('')) },
    '/fair': {
      ...{ '@type': 'Event', language: 'de', location: 'Hall 1', contact_email: 'ask@example.org' },
      ...{ start: '2030-05-01T08:00:00+00:00', end: '2030-05-01T10:00:00+00:00' },
      ...layoutOf({ '@type': 'eventMetadata' }),
    },
    '/story': {
      '@type': 'News Item',
      image: PICTURE,
      image_caption: 'At dusk',
      ...layoutOf({ '@type': 'leadimage' }),
    },
  }),
  { settings: { timeZone: 'Europe/Berlin' } },
);
const page = pageOn(site);
const bodyAt = async (path, selection, args = '') =>
  (await site.query(`{ content(path: "${path}") { _body${args} { ${selection} } } }`)).content
    ._body;
const typed = async (block, type, selection) =>
  (await page(block, `blocks { ... on ${type} { ${selection} } }`)).blocks[0];
const withoutPictureUrls = (markdown) =>
  markdown.replace(/\(http:\S+?(\/[^/]+)\/@@images[^)]+\)/g, '($1)');

const panels = (...entries) => ({
  data: layoutOf(...entries.map(([title, text]) => ({ title, ...layoutOf(slate(text)) }))),
});
const cell = (type, text) => ({ type, value: [node('p', text)] });

test.each([
  ['TitleBlock', { '@type': 'title' }, '# The page'],
  ['DescriptionBlock', { '@type': 'description' }, 'About it'],
  ['IntroductionBlock', { ...slate('First'), '@type': 'introduction' }, 'First'],
  ['HeadingBlock', { '@type': 'heading', heading: 'Part', tag: 'h3' }, '### Part'],
  ['SeparatorBlock', { '@type': 'separator' }, '---'],
  ['HtmlBlock', { '@type': 'html', html: '<p onclick="x()">Hi<script>x()</script></p>' }, 'Hi'],
  ['ButtonBlock', { '@type': '__button', title: 'Go', href: picked('/news') }, '[Go](/news)'],
  [
    'ImageBlock',
    {
      '@type': 'image',
      url: to('/pier.png'),
      alt: 'Pier',
      title: 'Dusk',
      description: 'Calm',
      copyright_and_sources: '© Us',
      href: picked('/news'),
    },
    '[![Pier](/pier.png)](/news)\n\nDusk\n\nCalm\n\n© Us',
  ],
  [
    'TeaserBlock',
    { '@type': 'teaser', href: picked('/news/one'), overwrite: false, title: 'Stale' },
    '![](/one)\n\n## [One](/news/one)\n\nMarch 2, 2024\n\nApples',
  ],
  [
    'TeaserBlock',
    {
      '@type': 'teaser',
      href: [{ '@id': 'https://example.org' }],
      head_title: 'Far',
      title: 'Away',
      preview_image: picked('/pier.png'),
    },
    '![](/pier.png)\n\nFar\n\n## [Away](https://example.org)',
  ],
  [
    'ListingBlock',
    { '@type': 'listing', headline: 'Here' },
    '## Here\n\n- ### [Child](/page/child)',
  ],
  [
    'GridBlock',
    {
      '@type': 'gridBlock',
      headline: 'Both',
      ...layoutOf(slate('Left'), { '@type': 'teaser', href: picked('/news/two') }),
    },
    '## Both\n\nLeft\n\n### [Two](/news/two)\n\nPears',
  ],
  ['GridBlock', { '@type': '__grid', columns: [{ id: 'a', ...slate('Old') }, { id: 'b' }] }, 'Old'],
  [
    'ColumnsBlock',
    { '@type': 'columnsBlock', data: layoutOf(layoutOf(slate('A')), layoutOf(slate('B'))) },
    'A\n\nB',
  ],
  ['AccordionBlock', { '@type': 'accordion', ...panels(['Why?', 'Because']) }, 'Why?\n\nBecause'],
  [
    'TabsBlock',
    { '@type': 'tabs_block', title: 'Tabs', ...panels(['A', 'a'], ['B', 'b']) },
    '## Tabs\n\nA\n\na\n\nB\n\nb',
  ],
  [
    'SliderBlock',
    {
      '@type': 'slider',
      slides: [
        { '@id': 'x', href: picked('/news'), title: 'See', description: '', buttonText: 'Now' },
      ],
    },
    '- ## [See](/news)\n\n  Now',
  ],
  [
    'CarouselBlock',
    { '@type': 'carousel', hide_description: true, columns: [{ href: picked('/news') }] },
    '- ## [News](/news)',
  ],
  [
    'HighlightBlock',
    {
      ...slate('Words'),
      '@type': 'highlight',
      url: to('/pier.png'),
      title: 'Look',
      button: true,
      buttonText: 'More',
      buttonLink: picked('/news'),
    },
    '![](/pier.png)\n\n## Look\n\nWords\n\n[More](/news)',
  ],
  [
    'BannerBlock',
    { '@type': 'banner', url: to('/pier.png'), text: 'Big', additionalText: 'Small' },
    '![](/pier.png)\n\nBig\n\nSmall',
  ],
  [
    'TableBlock',
    {
      '@type': 'slateTable',
      table: { rows: [{ cells: [cell('header', 'A|B')] }, { cells: [cell('data', '1')] }] },
    },
    '| A\\|B |\n| - |\n| 1 |',
  ],
  [
    'VideoBlock',
    { '@type': 'video', url: 'https://youtu.be/abc' },
    '[Video](https://www.youtube-nocookie.com/embed/abc)',
  ],
  [
    'MapsBlock',
    { '@type': 'maps', url: '<iframe src="https://www.google.com/maps/embed?pb=1"></iframe>' },
    '[Map](https://www.google.com/maps/embed?pb=1)',
  ],
])('%s %#', async (type, block, markdown) => {
  const body = await page(block, 'markdown blocks { __typename }');
  expect(body.blocks).toEqual([{ __typename: type }]);
  expect(withoutPictureUrls(body.markdown)).toBe(markdown);
});

test('a page is its blocks, with their looks as classes', async () => {
  const styles = { backgroundColor: 'grey', 'align:noprefix': { '--x': 'var(--align-left)' } };
  const blocks = [
    { '@type': 'title' },
    { ...slate('a < b'), styles },
    slate(''),
    { ...slate('c'), theme: '" onclick="x' },
  ];
  expect(await page(blocks, 'html text hasTitle')).toEqual({
    html: [
      '<div class="dx-block dx-title"><h1 id="the-page">The page</h1></div>',
      '<div class="dx-block dx-slate dx-align-left dx-theme-grey"><p>a &lt; b</p></div>',
      '<div class="dx-block dx-slate"><p>c</p></div>',
    ].join('\n'),
    text: 'The page\n\na < b\n\nc',
    hasTitle: true,
  });
});

test('a table of contents names the headings after it, each with an anchor of its own', async () => {
  const blocks = [
    { '@type': 'toc' },
    slate(node('h2', 'Über uns'), node('h3', 'Team')),
    { '@type': 'heading', heading: 'Team' },
  ];
  const body = await page(blocks, 'headings { level anchor } blocks { markdown }');
  expect(body.headings).toEqual([
    { level: 2, anchor: 'uber-uns' },
    { level: 3, anchor: 'team' },
    { level: 2, anchor: 'team-1' },
  ]);
  expect(body.blocks[0].markdown).toBe(
    '- [Über uns](#uber-uns)\n  - [Team](#team)\n- [Team](#team-1)',
  );
});

test('targets and pictures are real objects', async () => {
  const block = { '@type': 'teaser', href: picked('/news/one') };
  expect(
    await typed(block, 'TeaserBlock', 'title link target { path } image { filename width }'),
  ).toEqual({
    title: 'One',
    link: '/news/one',
    target: { path: '/news/one' },
    image: { filename: 'pier.png', width: 900 },
  });
  const far = { '@type': 'image', url: 'https://example.org/a.png' };
  expect(await typed(far, 'ImageBlock', 'image { url } imageUrl')).toEqual({
    image: null,
    imageUrl: far.url,
  });
});

test("a grid's pictures say how narrow they are", async () => {
  const image = { '@type': 'image', url: to('/pier.png') };
  const body = await page({ '@type': 'gridBlock', ...layoutOf(image, image, image, image) });
  expect(body.html).toMatch(
    /<source type="image\/avif" srcset="[^"]+" sizes="\(min-width: 1200px\) 300px,/,
  );
});

test.each([
  [
    'https://www.youtube.com/watch?v=abc&t=30s',
    'https://www.youtube-nocookie.com/embed/abc?start=30',
  ],
  ['https://youtube.com/live/abc?si=x', 'https://www.youtube-nocookie.com/embed/abc'],
  [
    'https://www.youtube.com/playlist?list=PL1',
    'https://www.youtube-nocookie.com/embed/videoseries?list=PL1',
  ],
  ['https://vimeo.com/123/ab12', 'https://player.vimeo.com/video/123?dnt=1&h=ab12'],
  ['https://video.example.org/w/abc', null],
  ['https://www.youtube.com/@channel', null],
])('the player of %s', async (url, frame) => {
  expect(await typed({ '@type': 'video', url }, 'VideoBlock', 'frame link')).toEqual({
    frame,
    link: url,
  });
});

test('a frame from an unlisted host becomes a link, with a warning', async () => {
  const body = await page({ '@type': 'maps', url: 'https://maps.example.org/x', title: 'Us' });
  expect(body.html).toContain('<a href="https://maps.example.org/x">Us</a>');
  expect(site.warnings.filter((one) => one.includes('maps.example.org'))).toHaveLength(1);
});

test("a video plays a file of the site's own", async () => {
  const body = await page({ '@type': 'video', url: to('/clip.mp4') });
  expect(body.html).toContain(`<video src="${site.url}/clip.mp4/@@download/file" controls`);
});

test("an event's details are in its language and the site's time zone", async () => {
  expect((await bodyAt('/fair', 'text')).text).toBe(
    'Wann 1. Mai 2030, 10:00–12:00 Uhr Wo Hall 1 Kontakt ask@example.org',
  );
});

test('a lead image has its caption', async () => {
  expect(withoutPictureUrls((await bodyAt('/story', 'markdown')).markdown)).toBe(
    '![](/story)\n\nAt dusk',
  );
});

describe('listings', () => {
  const titles = ({ results }) => results.nodes.map(({ title }) => title);

  test("show the editor's batch, and link to the rest", async () => {
    const block = { '@type': 'listing', querystring: { ...NEWS, b_size: '2', limit: '3' } };
    const body = await page(
      block,
      'html blocks { ... on ListingBlock { results { totalCount nodes { title } } } }',
    );
    expect(titles(body.blocks[0])).toEqual(['One', 'story']);
    expect(body.blocks[0].results.totalCount).toBe(3);
    expect(body.html).toMatch(
      /<summary>More \(1\)<\/summary><ul><li><a href="\/news\/three">Three<\/a><\/li><\/ul>/,
    );
  });

  test('follow a change to what they list', async () => {
    const block = { '@type': 'listing', querystring: NEWS };
    expect((await page(block)).text).toContain('Plums');
    await site.send('PATCH', '/news/three', { description: 'Damsons' });
    expect((await bodyAt('/page', 'html markdown text')).text).toContain('Damsons');
  });

  test("a search block takes the visitor's words", async () => {
    const block = {
      '@type': 'search',
      query: NEWS,
      facets: [{ field: { label: 'Tags', value: 'Subject' } }],
    };
    const found = await typed(
      block,
      'SearchBlock',
      'facets { title index } results(text: "pears") { nodes { title } }',
    );
    expect(titles(found)).toEqual(['Two']);
    expect(found.facets).toEqual([{ title: 'Tags', index: 'Subject' }]);

    const body = await bodyAt('/page', 'html markdown', '(search: "\\"apples<")');
    expect(body.html).toContain('value="&quot;apples&lt;"');
    expect(body.markdown).toMatch(/^- ## \[One\]\(\/news\/one\)\n\n.*\n\n {2}Apples$/);
    expect((await bodyAt('/page', 'markdown', '(search: "quinces")')).markdown).toBe('No results');
  });
});

describe('a page without blocks', () => {
  test('is its rich text, with pictures at the size that its editor chose', async () => {
    const body = await bodyAt(
      '/classic',
      'html hasTitle headings { text } blocks { __typename key }',
    );
    expect(body).toMatchObject({
      hasTitle: false,
      headings: [{ text: 'Hi' }],
      blocks: [{ __typename: 'RichTextBlock', key: 'text' }],
    });
    expect(body.html).toContain(
      '<h2 id="hi">Hi</h2><p><a href="/news#top">News</a> <picture><source type="image/avif"',
    );
    expect(body.html).toMatch(/<img [^>]*width="400" height="266" alt="Pier"/);
  });

  test('keeps its rich text when it has only been given a title block', async () => {
    expect((await bodyAt('/migrated', 'markdown')).markdown).toBe('# migrated\n\nOld words');
  });
});

test('fragments on any two blocks can stand side by side, and no block has an id', async () => {
  const { __type } = await site.query(
    '{ __type(name: "BodyBlock") { possibleTypes { name fields { name type { kind name ofType { kind name } } } } } }',
  );
  const types = new Map();
  for (const { name, fields } of __type.possibleTypes) {
    for (const field of fields) {
      expect(field.type, `${name}.${field.name}`).toEqual(types.get(field.name) ?? field.type);
      types.set(field.name, field.type);
    }
  }
  expect(types.has('id')).toBe(false);
});
