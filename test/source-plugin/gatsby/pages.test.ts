import { expect, test } from 'vitest';
import { defineBlock, html } from '../../../schema/page/index.ts';
import { exportOf, html as richText } from '../../support/files.ts';
import { startSite } from '../../support/site.ts';
import { holding, listing, photo, row, slate } from '../support/blocks.ts';
import { fakeGatsby } from '../support/fake-gatsby.ts';
import { faultySite } from '../support/faulty-site.ts';

const teaser = (name) => ({
  '@type': 'teaser',
  overwrite: false,
  href: [{ '@id': `../resolveuid/uid-${name}` }],
});
const news = listing([row('portal_type', 'selection.any', ['News Item'])], { b_size: 2 });
const newsSite = async () =>
  startSite(
    exportOf({
      '/n1': { '@type': 'News Item', image: await photo('navy') },
      '/n2': { '@type': 'News Item', text: richText('<h2>Two</h2><p>a*b</p>') },
      '/n3': { '@type': 'News Item' },
      '/page': holding({ '@type': 'title' }, slate('Part', 'h2'), news, {
        '@type': 'gridBlock',
        ...holding(teaser('n1')),
      }),
    }),
  );

async function build(fake, ...entries) {
  const started = await fake.start(...entries);
  return started.queries();
}

test("`_body` is the server's, apart from addresses", async () => {
  const site = await newsSite();
  const fake = await fakeGatsby();
  fake.gatsby.pathPrefix = '/docs';
  const ask = await build(fake, { baseUrl: site.url, frontendUrl: 'https://example.org' });
  const fields = `_body {
    html markdown text hasTitle headings { level text anchor }
    blocks { key type html markdown text style { align } }
  }`;
  const neutral = (value) =>
    JSON.stringify(value)
      .replace(/(http:\/\/127[^"\\ )]*|\/docs\/static\/[^"\\ )]*)/g, 'FILE')
      .replace(/\/docs(\/\w+)\//g, '$1');
  for (const path of ['/page', '/n2']) {
    const { content } = await site.query(`{ content(path: "${path}") { ${fields} } }`);
    expect(neutral(await ask(site.url + path, fields))).toBe(neutral(content));
  }
  const { _body, _seo } = await ask(`${site.url}/page`, '_body { html } _seo { canonical html }');
  expect(_body.html).toContain('href="/docs/n2/"');
  expect(_seo.canonical).toBe('https://example.org/docs/page/');
  expect(_seo.html).toContain(`<link rel="canonical" href="${_seo.canonical}">`);
});

test('typed blocks lead to nodes, and follow what they tease and list', async () => {
  const site = await newsSite();
  const fake = await fakeGatsby();
  const options = { baseUrl: site.url, imageFormats: [] };
  const fields = `_body { blocks {
    ... on PloneListingBlock {
      results { totalCount nodes { _path } }
      rest: results(offset: 2, first: 9) { nodes { _path } }
    }
    ... on PloneGridBlock { blocks { ... on PloneTeaserBlock {
      title target { _path } image { width sizes file { id } }
    } } }
  } }`;
  const blocks = async () =>
    (await (await build(fake, options))(`${site.url}/page`, fields))._body.blocks.slice(2);

  const first = await blocks();
  const file = { id: fake.nodes.get(`${site.url}/n1`).image };
  const image = { width: 200, sizes: '(max-width: 200px) 100vw, 200px', file };
  expect(first).toEqual([
    {
      results: { totalCount: 3, nodes: [{ _path: '/n1/' }, { _path: '/n2/' }] },
      rest: { nodes: [{ _path: '/n3/' }] },
    },
    { blocks: [{ title: 'n1', target: { _path: '/n1/' }, image }] },
  ]);

  await site.send('PATCH', '/n1', { title: 'Zebra' });
  expect(await blocks()).toMatchObject([
    { rest: { nodes: [{ _path: '/n1/' }] } },
    { blocks: [{ title: 'Zebra' }] },
  ]);

  await site.send('POST', '/n1/@workflow/retract');
  expect(await blocks()).toMatchObject([
    { results: { totalCount: 2 } },
    { blocks: [{ title: null, target: null, image: null }] },
  ]);
  expect(JSON.stringify([...fake.nodes.values()])).not.toContain('Zebra');
});

test('a content type keeps a name that a page type wants too', async () => {
  const { url } = await faultySite(
    new Map([
      ['/a', { '@type': 'Slate Block', ...holding(slate('Hello')) }],
      ['/b', { '@type': 'Body', weight: 3 }],
    ]),
  );
  const ask = await build(await fakeGatsby(), { baseUrl: url });
  expect(
    await ask(`${url}/a`, '__typename _body { __typename blocks { __typename text } }'),
  ).toEqual({
    __typename: 'PloneSlateBlock',
    _body: {
      __typename: '_PloneBody',
      blocks: [{ __typename: '_PloneSlateBlock', text: 'Hello' }],
    },
  });
  expect(await ask(`${url}/b`, '... on PloneBody { weight }')).toEqual({ weight: 3 });
});

const quote = (fields) =>
  defineBlock({ type: 'quote', fields, render: ({ words }) => html`<q>${words}</q>` });

test('each source has its own blocks, and the sources share their types', async () => {
  const stored = { '@type': 'quote', words: 'Hello', internal: true, see: ['/a', '/gone'] };
  const content = new Map([['/a', holding(stored, slate('Plain'))]]);
  const [one, two] = [await faultySite(content), await faultySite(content)];
  const words = { kind: 'textLine' };
  const ask = await build(
    await fakeGatsby(),
    {
      baseUrl: one.url,
      blocks: [
        quote({ words, internal: { kind: 'bool' }, see: { kind: 'relationList' } }),
        defineBlock({
          type: 'slate',
          render: (_, { standard }) => html`<aside>${standard()}</aside>`,
        }),
      ],
    },
    { baseUrl: two.url, blocks: [quote({ words })] },
  );
  const fields = '_body { blocks { html ... on PloneQuoteBlock { words internal see { id } } } }';
  const both = { html: '<q>Hello</q>', words: 'Hello' };
  expect((await ask(`${one.url}/a`, fields))._body.blocks).toEqual([
    { ...both, internal: true, see: [{ id: `${one.url}/a` }] },
    { html: expect.stringMatching(/^<aside>.*Plain/) },
  ]);
  expect((await ask(`${two.url}/a`, fields))._body.blocks).toEqual([
    { ...both, internal: null, see: null },
    { html: expect.stringMatching(/^<div.*Plain/) },
  ]);
});

test('sources that disagree on a field of a block stop the build with its name', async () => {
  const { url } = await faultySite(new Map());
  const { start, gatsby } = await fakeGatsby();
  const source = (kind) => ({
    baseUrl: url,
    sourceName: kind,
    blocks: [quote({ words: { kind } })],
  });
  await start(source('text'), source('int'));
  expect(gatsby.reporter.panic).toHaveBeenCalledWith(expect.stringMatching(/words of QuoteBlock/));
});

test('a source with `renderPages: false` has no pages, and gets them once that is taken away', async () => {
  const content = new Map([['/a', holding(slate('Hello'), { '@type': 'quote' })]]);
  const [one, two] = [await faultySite(content), await faultySite(content)];
  const fake = await fakeGatsby();
  const off = { baseUrl: one.url, renderPages: false };
  const text = async (...entries) =>
    (await build(fake, ...entries))(`${one.url}/a`, '_body { text }');
  await expect(text(off)).rejects.toThrow('Cannot query field "_body"');
  expect(fake.gatsby.reporter.warn).not.toHaveBeenCalled();
  expect(await text(off, { baseUrl: two.url })).toEqual({ _body: null });
  expect(await text({ baseUrl: one.url })).toEqual({ _body: { text: 'Hello' } });
});
