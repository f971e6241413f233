import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { defineBlock, html, serve } from '../../../server/index.ts';
import { dexgate } from '../../support/cli.ts';
import { exportOf, tempFolder } from '../../support/files.ts';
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

const testimonial = {
  '@type': 'testimonial',
  ...{ author: 'ada', description: 'An engineer', title: 'Praise', theme: 'dark' },
  ...{ textColor: 'Light Blue', styles: { 'x:noprefix': 'a b' }, layoutKind: 'twoUp', delay: 400 },
  ...{
    photo: picked('/pier.png'),
    body: [node('p', 'It works')],
    href: picked('/news'),
    linkText: 'Read on',
  },
  points: [{ '@id': 'a', label: 'Fast', motto: 'Very fast indeed' }],
  data: layoutOf({ title: 'Column', ...layoutOf(slate('Inside')) }),
};
const strange = { '@type': `\`\${process.exit()}\n*/`, 'a`b': 'Odd words here' };
const source = exportOf({
  ...TARGETS,
  '/page': layoutOf(),
  '/praise': layoutOf(testimonial, {
    '@type': 'gridBlock',
    ...layoutOf(testimonial, strange, { '@type': 'Teaser' }),
  }),
});

describe('an unknown block', async () => {
  const site = await startSite(source);
  const page = pageOn(site);

  test('shows its words, pictures, links and inner blocks, and none of its settings', async () => {
    const body = await page(
      testimonial,
      'markdown blocks { type ... on UnknownBlock { images { width } targets { path } blocks { text } } }',
    );
    expect(body.markdown.replace(/\(http\S+\)/, '').split('\n\n')).toEqual([
      ...['![]', 'Praise', 'An engineer', 'ada', 'It works', 'Column', 'Inside'],
      ...['Fast', 'Very fast indeed', '[Read on](/news)'],
    ]);
    expect(body.blocks).toEqual([
      {
        type: 'testimonial',
        images: [{ width: 900 }],
        targets: [{ path: '/news' }],
        blocks: [{ text: 'Inside' }],
      },
    ]);
  });

  test('is named once in a warning', async () => {
    await page([testimonial, testimonial]);
    expect(site.warnings.filter((one) => one.includes('"testimonial"'))).toHaveLength(1);
  });

  test('lists what its criteria find', async () => {
    expect((await page({ '@type': 'calendar', query: NEWS })).text).toMatch(/One.*Three.*Two/);
  });

  test.each([
    [{ image: { ...PICTURE, data: 'AAAA' } }, '![](data:image/png;base64,AAAA)'],
    [{ code: '<div>\n  a' }, '```\n<div>\n  a\n```'],
    [{ value: '1200' }, '1200'],
    [{ cta_title: 'Join us', ctaLink: '/news', ctaLinkTitle: 'Now' }, 'Join us\n\n[Now](/news)'],
    [{ href: 'https://example.org/a.png', label: 'Chart' }, '[Chart](https://example.org/a.png)'],
    [
      {
        mail_header: { data: '<p>For the office</p>' },
        rows: [{ field_type: 'hidden', label: 'A key' }],
      },
      '',
    ],
    [
      {
        '@type': 'accordion',
        title: 'Asked',
        subblocks: [{ title: 'Why?', text: [node('p', 'So')] }],
      },
      '## Asked\n\nWhy?\n\nSo',
    ],
    [
      { '@type': 'hero', title: 'Hi', moreHref: picked('/news'), moreTitle: 'On' },
      '## Hi\n\n[On](/news)',
    ],
    [{ '@type': 'teaser', href: picked('/secret'), subtitle: 'A secret' }, ''],
  ])("shows an add-on's shape %#, also under a stock block's name", async (data, markdown) => {
    expect((await page({ '@type': 'other', ...data })).markdown).toBe(markdown);
  });

  test('keeps the settings of a form to itself', async () => {
    const form = {
      '@type': 'form',
      title: 'Ask us',
      default_to: 'a@example.org',
      default_subject: 'A question',
    };
    expect((await page({ ...form, sender_name: 'The Office', submit_label: 'Send' })).text).toBe(
      'Ask us',
    );
  });

  test('gets a starter from `dexgate schema --blocks`, which works as it is', async () => {
    const { stdout, code } = await dexgate(['schema', '--blocks', '--data', site.data]);
    expect(code).toBe(0);
    expect(stdout).toContain("photo: { kind: 'image' },");
    const file = join(tempFolder(), 'blocks.mjs');
    writeFileSync(file, stdout.replace('dexgate/blocks', resolve('schema/page/index.ts')));
    const own = await startSite(source, await import(file).then(({ blocks }) => ({ blocks })));
    const { content } = await own.query(
      '{ content(path: "/praise") { _body { text blocks { ... on TestimonialBlock { title photo { width } points { motto } } } } } }',
    );
    expect(content._body.blocks[0]).toEqual({
      title: 'Praise',
      photo: { width: 900 },
      points: [{ motto: 'Very fast indeed' }],
    });
    expect(content._body.text).toMatch(/^Praise An engineer .*It works .*Inside.*Odd words here$/s);
    expect(own.warnings.filter((one) => one.includes('renderer'))).toEqual([]);
  });
});

describe('defineBlock', async () => {
  const quote = defineBlock({
    type: 'quote',
    fields: {
      text: { kind: 'text' },
      id: { kind: 'int', default: 7 },
      source: { kind: 'relation' },
      photo: { kind: 'image' },
      more: { kind: 'uri' },
    },
    render: ({ text, source: from, photo, more, blocks }, { picture }) =>
      html`<blockquote>${text} ${from?.title} ${more}${picture(photo, { alt: 'Her' })}${blocks}</blockquote>`,
  });
  const blocks = [
    quote,
    defineBlock({
      type: 'teaser',
      render: ({ title }, { standard }) => html`<aside title="${title}">${standard()}</aside>`,
    }),
    defineBlock({
      type: 'careless',
      fields: { words: { kind: 'text' } },
      render: ({ words }) => `<p>${words}</p>`,
    }),
    defineBlock({ type: 'broken', render: () => JSON.parse('{') }),
  ];
  const errors = [];
  const site = await startSite(source, { blocks, onError: (error) => errors.push(error.message) });
  const page = pageOn(site);

  test('adds a type whose fields are resolved for the viewer', async () => {
    const block = {
      '@type': 'quote',
      text: '<b>',
      source: picked('/news'),
      photo: to('/pier.png'),
      ...layoutOf(slate('In')),
    };
    const hidden = { '@type': 'quote', id: 'x', source: picked('/secret'), more: 'javascript:x()' };
    const body = await page(
      [block, hidden],
      'blocks { html ... on QuoteBlock { textField idField source { path } more } }',
    );
    expect(body.blocks).toEqual([
      {
        html: expect.stringMatching(/^<blockquote>&lt;b&gt; News <picture>.*alt="Her".*<p>In<\/p>/),
        ...{ textField: '<b>', idField: 7, source: { path: '/news' }, more: null },
      },
      {
        html: '<blockquote>  </blockquote>',
        textField: null,
        idField: null,
        source: null,
        more: null,
      },
    ]);
  });

  test('replaces the renderer of a stock block, also inside others', async () => {
    const body = await page({
      '@type': 'gridBlock',
      ...layoutOf({ '@type': 'teaser', href: picked('/news') }),
    });
    expect(body.html).toContain('<aside title="News"><div class="dx-block dx-teaser');
  });

  test('sanitises what a renderer gives as a plain string', async () => {
    expect((await page({ '@type': 'careless', words: 'a<script>x()</script>' })).html).toBe(
      '<p>a</p>',
    );
  });

  test('names the block and the page when a renderer fails', async () => {
    await expect(page({ '@type': 'broken' })).rejects.toThrow();
    expect(errors[0]).toMatch(/^The renderer of the block broken failed on \/page: /);
  });

  const render = () => null;
  test.each([
    [{ type: 'quote' }, 'needs a `render` function'],
    [{ type: 'Teaser', render }, 'The name TeaserBlock is taken'],
    [{ type: 'quote', name: 'Quote', render }, 'ends in Block'],
    [{ type: 'teaser', fields: { title: { kind: 'text' } } }, 'has a field title already'],
    [
      { type: 'quote', fields: { a: { kind: 'password' } }, render },
      'cannot have the kind "password"',
    ],
    [{ type: 'quote', fields: { a: 'text' }, render }, "write it as { kind: 'textLine' }"],
  ])('refuses %j', (input, message) => {
    expect(() => defineBlock(input)).toThrow(message);
  });

  test('the configuration takes only what it has made', async () => {
    await expect(serve({ data: tempFolder(), blocks: [{ type: 'quote' }] })).rejects.toThrow(
      'blocks.0: make it with defineBlock',
    );
  });
});
