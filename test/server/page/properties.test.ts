import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { STOCK_KINDS } from '../../../schema/page/kinds.ts';
import { exportOf } from '../../support/files.ts';
import { PAGE_QUERY, readFromCaches } from '../../support/graphql-clients.ts';
import { layoutOf, NEWS, node, pageOn, picked, slate, TARGETS, to } from '../../support/pages.ts';
import { ADMIN, startSite } from '../../support/site.ts';

fc.configureGlobal({
  seed: Number(process.env.DEXGATE_TEST_SEED ?? 1),
  numRuns: 40 * Number(process.env.DEXGATE_TEST_SCALE ?? 1),
});

const site = await startSite(
  exportOf({
    ...TARGETS,
    '/page': layoutOf(),
    '/first': layoutOf(slate(node('h2', 'Same')), { '@type': 'teaser', href: picked('/news/one') }),
    '/copy': layoutOf(slate(node('h3', 'Same')), { '@type': 'teaser', href: picked('/news/two') }),
  }),
);
const page = pageOn(site);

const TYPES = [...STOCK_KINDS.keys(), 'other'];
const KEYS =
  `value text children type url href data blocks title description alt html heading headline
  tag headlineTag table rows cells slides columns gridCols querystring query b_size limit depth styles
  align variation levels preview_image credit buttonLink buttonText linkHref facets entityMap
  entityRanges inlineStyleRanges offset length key listStyleType indent styleName i o v @id @type toString`.split(
    /\s+/,
  );

const word = fc.constantFrom(
  ...['"><script>x()</script>', "' onload='x()", '<img src=x onerror=x()>', 'javascript:x()'],
  ...[
    '\tjava\nscript:x()',
    'data:text/html,<script>x()</script>',
    '[a](javascript:x())',
    '__proto__',
  ],
  ...[
    'h2',
    'p',
    'ul',
    'li',
    'link',
    'img',
    'table',
    'td',
    'script',
    'disc',
    'path',
    'Same',
    '',
    '%',
  ],
  ...[to('/news'), to('/pier.png'), '/news', 'https://youtu.be/a', '//', 'constructor'],
);
const { block } = fc.letrec((tie) => ({
  object: fc.dictionary(fc.constantFrom(...KEYS), tie('value'), { minKeys: 1, maxKeys: 6 }),
  node: fc.record({
    type: word,
    url: word,
    children: fc.array(fc.oneof({ maxDepth: 3 }, fc.record({ text: word }), tie('node')), {
      maxLength: 3,
    }),
  }),
  value: fc.oneof(
    { maxDepth: 3 },
    word,
    fc.constantFrom(null, true, false, -1, 3, 1e99),
    fc.array(tie('node'), { maxLength: 3 }),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('object'),
    tie('block').map((inner) => layoutOf(inner)),
  ),
  block: fc
    .tuple(fc.constantFrom(...TYPES), tie('object'), fc.array(tie('node'), { maxLength: 2 }), word)
    .map(([type, data, value, text]) => ({
      value,
      title: text,
      url: text,
      html: text,
      ...data,
      '@type': type,
    })),
}));

function* elementsOf(parent) {
  for (const child of parent.childNodes ?? []) {
    if (child.tagName) yield child;
    yield* elementsOf(child);
  }
}

function expectInert(html) {
  for (const { tagName, attrs } of elementsOf(parseFragment(html))) {
    expect(tagName).not.toMatch(/^(script|style|object|embed|svg|math|base|meta)$/);
    for (const { name, value } of attrs) {
      expect(name).not.toMatch(/^on|^srcdoc$/);
      if (/^(href|src|poster)$/.test(name))
        expect(URL.parse(value, 'https://a.example')?.protocol ?? '').not.toMatch(/^javascript/);
    }
  }
}

test('blocks of any shape give a page that runs no script, in HTML or in Markdown', async () => {
  const markdown = new MarkdownIt({ html: true });
  markdown.validateLink = () => true;
  await fc.assert(
    fc.asyncProperty(fc.array(block, { minLength: 10, maxLength: 20 }), async (blocks) => {
      const results =
        '... on ListingBlock { results { totalCount } } ... on SearchBlock { results { totalCount } }';
      const body = await page(
        blocks,
        `html markdown text headings { anchor } blocks { data ${results} }`,
      );
      expectInert(body.html);
      expectInert(markdown.render(body.markdown));
      const ids = [...elementsOf(parseFragment(body.html))].flatMap(({ attrs }) =>
        attrs.filter(({ name }) => name === 'id').map(({ value }) => value),
      );
      expect(ids.toSorted()).toEqual(body.headings.map(({ anchor }) => anchor).sort());
      expect(new Set(ids).size).toBe(ids.length);
    }),
  );
});

const copies = { title: 'secret', Title: 'secret', description: 'secret', head_title: 'secret' };
const scales = { image_scales: { image: [{ filename: 'secret.png' }] }, alt: 'secret' };
const [draft, picture] = [picked('/secret', copies), '/secret/secret.png'];

test.each([
  { '@type': 'teaser', href: draft, ...copies, overwrite: true },
  { '@type': 'teaser', href: [{ '@id': '/secret', ...copies }], ...copies },
  { '@type': 'teaser', href: picked('/news'), preview_image: picked(picture, copies) },
  { '@type': 'image', url: to(picture), href: picked('/news'), ...copies, ...scales },
  { '@type': 'banner', url: to(picture), ...copies, ...scales },
  { '@type': 'highlight', url: to(picture), buttonLink: draft, ...scales },
  { '@type': 'slider', slides: [{ href: draft, ...copies }] },
  { '@type': 'carousel', columns: [{ href: draft, ...copies }] },
  { '@type': '__button', href: draft },
  { '@type': 'teaser', href: [{ '@id': '/secret/view', ...copies }], ...copies },
  { '@type': 'teaser', href: [{ '@id': '../secret', ...copies }], ...copies },
  { '@type': 'image', url: to(picture), credit: { data: 'secret' } },
  { '@type': 'listing', querystring: NEWS, linkHref: draft },
  { '@type': 'search' },
  { '@type': 'video', url: to('/secret'), preview_image: to(picture) },
  { '@type': 'html', html: `<a href="${to('/secret')}">a</a><img src="${to(picture)}">` },
  {
    '@type': 'other',
    href: draft,
    ...copies,
    rows: [{ url: to(picture), ...copies, ...scales }],
    people: draft,
  },
  slate(node('p', { ...node('link', 'a'), data: { url: to('/secret') } })),
])('nothing of a hidden item comes through block %#', async (hiding) => {
  const nested = { '@type': 'gridBlock', ...layoutOf(hiding) };
  const body = await page([hiding, nested], 'html markdown text blocks { data }');
  // The tests' UIDs are made from paths, which real ones are not.
  expect(JSON.stringify(body).replace(/resolveuid\/[\w-]+/g, '')).not.toContain('secret');
  expect(body.html).not.toContain('resolveuid');
});

test('a teaser shows its target to whoever may see it, and to visitors once it is published', async () => {
  const query = '{ content(path: "/page") { _body { text } } }';
  const textFor = async (headers) => (await site.query(query, {}, headers)).content._body.text;
  await page({ '@type': 'teaser', href: picked('/news/secret') });
  expect([await textFor(), await textFor(ADMIN)]).toEqual(['', 'secret']);
  await site.send('POST', '/news/secret/@workflow/publish', {});
  expect(await textFor()).toContain('secret');
  await site.send('POST', '/news/secret/@workflow/retract', {});
  expect(await textFor()).toBe('');
});

test('what an editor has typed stays when a target is hidden', async () => {
  const button = { '@type': '__button', title: 'Apply', href: draft };
  const image = { '@type': 'image', url: to('/pier.png'), alt: 'Pier', href: draft };
  const body = await page([button, image], 'markdown blocks { data }');
  expect(body.markdown).toMatch(/^Apply\n\n!\[Pier\]\(http\S+\)$/);
  expect(body.blocks.map(({ data }) => data)).toMatchObject([
    { title: 'Apply', href: [] },
    { alt: 'Pier', href: [] },
  ]);
});

test("pages that share their blocks' ids keep their own blocks in Apollo's and urql's caches", async () => {
  const paths = ['/first', '/copy'];
  const served = await Promise.all(paths.map((path) => site.query(PAGE_QUERY, { path })));
  expect(await readFromCaches(site, paths)).toEqual({ apollo: served, urql: served });
});
