import { expect, test } from 'vitest';
import { exportOf } from '../../support/files.ts';
import { layoutOf, node, pageOn, slate, TARGETS, to } from '../../support/pages.ts';
import { startSite } from '../../support/site.ts';

const site = await startSite(
  exportOf({ ...TARGETS, '/page': { title: 'The page', ...layoutOf() } }),
);
const page = pageOn(site);
const inner = async (block) => (await page(block)).html.replace(/^<div[^>]*>|<\/div>$/g, '');
const link = (more) => ({ ...node('link', 'x'), ...more });

test.each([
  [node('p', 'a', node('strong', 'b'), 'c\nd'), '<p>a<strong>b</strong>c<br>d</p>'],
  [node('p', link({ data: { url: to('/news') } })), '<p><a href="/news">x</a></p>'],
  [node('p', link({ data: { url: `\${portal_url}/news` } })), '<p><a href="/news">x</a></p>'],
  [node('p', link({ data: { url: '/contact-form' } })), '<p><a href="/contact-form">x</a></p>'],
  [
    node('p', link({ data: { url: 'www.example.org' } })),
    '<p><a href="https://www.example.org">x</a></p>',
  ],
  [node('p', link({ data: { url: ' java\tscript:x()' } })), '<p>x</p>'],
  [
    node('p', link({ data: { link: { email: { email_address: 'a@example.org' } } } })),
    '<p><a href="mailto:a@example.org">x</a></p>',
  ],
  [node('script', 'x()'), 'x()'],
  [node('p', node('ul', node('li', 'a'))), '<div><ul><li>a</li></ul></div>'],
  [
    node('ul', '', node('li', 'a'), node('ol', node('li', 'b'))),
    '<ul><li>a<ol><li>b</li></ol></li></ul>',
  ],
  [
    { ...node('p', { text: 'a', 'style-red': true }), styleName: 'lead' },
    '<p class="lead"><span class="red">a</span></p>',
  ],
])('Slate %#', async (value, expected) => {
  expect(await inner(slate(value))).toBe(expected);
});

test('Draft.js keeps its styles, links and lists, counting in code points', async () => {
  const text = {
    blocks: [
      { type: 'header-two', text: 'Hi' },
      {
        type: 'unstyled',
        text: '😀 bold link end',
        inlineStyleRanges: [{ offset: 2, length: 7, style: 'BOLD' }],
        entityRanges: [{ offset: 7, length: 4, key: 0 }],
      },
      { type: 'unordered-list-item', text: 'a', depth: 0 },
      { type: 'ordered-list-item', text: 'b', depth: 1 },
      { type: 'unordered-list-item', text: 'c', depth: 0 },
    ],
    entityMap: { 0: { type: 'LINK', data: { url: to('/news') } } },
  };
  expect(await inner({ '@type': 'text', text })).toBe(
    '<h2 id="hi">Hi</h2><p>😀 <strong>bold </strong><a href="/news"><strong>li</strong>nk</a> end</p>' +
      '<ul><li>a<ol><li>b</li></ol></li><li>c</li></ul>',
  );
  const table = {
    rows: [{ cells: [{ type: 'data', value: { blocks: [{ text: 'old' }], entityMap: {} } }] }],
  };
  expect((await page({ '@type': 'table', table })).html).toContain('<td><p>old</p></td>');
});

test("Plate's one block, which no layout names, is the page", async () => {
  const value = [
    node('title', 'An old title'),
    node('p', { text: 'a', bold: true }, { text: ' proposed', suggestion_1: { type: 'insert' } }),
    { ...node('p', 'item'), listStyleType: 'decimal', indent: 1 },
    { ...node('ploneBlock', ''), '@type': 'plateimage', url: to('/pier.png'), alt: 'Pier' },
    node('p', { ...node('mention', ''), value: 'Ada' }, ' at ', {
      ...node('a', 'News'),
      url: to('/news'),
    }),
  ];
  const blocks = {
    b0: slate('What it was made from'),
    __somersault__: { '@type': '__somersault__', value },
  };
  const body = await page(blocks.b0, 'blocks { __typename markdown }', { blocks });
  expect(body.blocks).toEqual([
    { __typename: 'TitleBlock', markdown: '# The page' },
    { __typename: 'PlateBlock', markdown: '**a**\n\n1. item' },
    { __typename: 'ImageBlock', markdown: expect.stringMatching(/^!\[Pier\]/) },
    { __typename: 'PlateBlock', markdown: 'Ada at [News](/news)' },
  ]);
  const { content } = await site.query('{ content(path: "/page") { blocks { id } } }');
  expect(content.blocks).toEqual([{ id: 'b0' }, { id: '__somersault__' }]);
});

test('words that look like Markdown or HTML stay words', async () => {
  expect((await page(slate('# *a* <b> [c](d)'))).markdown).toBe('\\# \\*a\\* \\<b> \\[c]\\(d)');
});

test('a long text, whose Markdown is written in pieces, loses and joins nothing', async () => {
  const parts = Array.from({ length: 400 }, (_, at) => `Paragraph number ${at}`);
  const html = parts.map((words) => `<p>${words}</p><ul><li><p>a</p><p>b</p></li></ul>`).join('');
  const { markdown } = await page({ '@type': 'html', html: `<div>${html}</div>` }, 'markdown');
  expect(markdown).toBe(parts.map((words) => `${words}\n\n- a\n\n  b`).join('\n\n'));
});

test('a table with huge spans becomes paragraphs in Markdown', async () => {
  const html = '<table><tr><td colspan="999999999">a</td><td>b</td></tr></table>';
  expect((await page({ '@type': 'html', html })).markdown).toBe('a\n\nb');
});

test('a huge table becomes several in Markdown, with every row whole', async () => {
  const rows = Array.from({ length: 1500 }, (_, at) => `<tr><td>row ${at}</td><td>end</td></tr>`);
  const { markdown } = await page(
    { '@type': 'html', html: `<table>${rows.join('')}</table>` },
    'markdown',
  );
  expect(markdown.match(/^\| row \d+ \| end \|$/gm)).toHaveLength(1500);
  expect(markdown.split('\n\n').length).toBeGreaterThan(1);
});

test("an editor's own h1 is not the page's title", async () => {
  expect(await page(slate(node('h1', 'Mine')), 'hasTitle')).toEqual({ hasTitle: false });
});

test("a heading keeps its editor's id, and no other takes it", async () => {
  const body = await page(
    { '@type': 'html', html: '<h2 id="a">x</h2><h2>a</h2>' },
    'headings { anchor }',
  );
  expect(body.headings).toEqual([{ anchor: 'a' }, { anchor: 'a-1' }]);
});
