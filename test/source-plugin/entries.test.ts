import { EventEmitter } from 'node:events';
import { expect, test, vi } from 'vitest';
import { defineBlock, html } from '../../source-plugin/astro/index.ts';
import { exportOf, html as richText, uid } from '../support/files.ts';
import { startSite } from '../support/site.ts';
import { holding, photo, slate } from './support/blocks.ts';
import { fakeAstro } from './support/fake-astro.ts';
import { faultySite, pages, reply } from './support/faulty-site.ts';

const frame = richText('<iframe src="https://films.example/1"></iframe>');
const plate = { '@type': '__somersault__', value: slate('Plated').value };
const site = await startSite(
  exportOf({
    '/a': {
      description: 'About',
      ...holding(
        { '@type': 'title' },
        { '@type': 'description' },
        slate('Part', 'h2'),
        slate('a*b'),
      ),
    },
    '/b': holding({ '@type': 'quote', words: 'Hello' }),
    '/c': holding({ '@type': 'quote', words: 'Again' }),
    '/film': {
      '@type': 'Event',
      start: '2030-01-01T10:00:00Z',
      end: '2030-01-01T11:00:00Z',
      text: frame,
    },
    '/news': { '@type': 'News Item', image: await photo('navy'), text: frame },
    '/plate': { blocks: { __somersault__: plate }, blocks_layout: { items: [] } },
  }),
  { settings: { frameHosts: ['films.example'] } },
);
const baseUrl = site.url;

test('`_body` is the whole page, and `html` leaves its title and description to the template', async () => {
  const { load, entries, data } = fakeAstro();
  await load({ baseUrl });
  expect(data('/a/')._body).toMatchObject({
    markdown: '# a\n\nAbout\n\n## Part\n\na\\*b',
    text: 'a\n\nAbout\n\nPart\n\na*b',
    hasTitle: true,
  });
  const { html: rest, metadata } = entries.get('/a/').rendered;
  expect(data('/a/')._body.html.endsWith(rest)).toBe(true);
  expect(rest).not.toMatch(/<h1|About/);
  expect(metadata.headings).toEqual([{ depth: 2, slug: 'part', text: 'Part' }]);
  expect(data('/plate/')._body.text).toBe('Plated');
  await load({ baseUrl, markdown: false });
  expect(data('/a/')._body.markdown).toBe('');
});

test('each build names an unknown block and an unlisted host once', async () => {
  const { load, data, context } = fakeAstro();
  for (const _ of ['cold', 'again']) {
    context.logger.warn.mockClear();
    await load({ baseUrl });
    expect(context.logger.warn.mock.calls.flat().sort()).toEqual([
      expect.stringMatching(/^A frame from films\.example .* \/(film|news)\/\./),
      expect.stringMatching(/^The block type "quote" .* \/[bc]\/\./),
    ]);
  }
  await load({ baseUrl, frameHosts: ['films.example'] });
  for (const one of [data('/news/').html, data('/news/').text.html])
    expect(one).toContain('<iframe');
});

test('a change in a function that a renderer calls makes its pages anew, and no others', async () => {
  const { load, data } = fakeAstro();
  let marked = (words) => html`<q>${words}</q>`;
  const render = ({ words }) => marked(words);
  const blocks = [defineBlock({ type: 'quote', fields: { words: { kind: 'textLine' } }, render })];
  await load({ baseUrl, blocks });
  expect(data('/b/').html).toBe('<q>Hello</q>');
  expect(await load({ baseUrl, blocks })).toEqual([]);
  marked = (words) => html`<i>${words}</i>`;
  expect(await load({ baseUrl, blocks })).toEqual(['/b/', '/c/']);
  expect(data('/c/').html).toBe('<i>Again</i>');
  await expect(load({ baseUrl, blocks: [{ type: 'quote' }] })).rejects.toThrow(
    'blocks.0: must be a result of defineBlock',
  );
});

test.for([
  [undefined, 'https://www.example.org/docs'],
  ['https://other.example', 'https://other.example/docs'],
  ['https://other.example/docs/', 'https://other.example/docs'],
])('with the frontendUrl %s, `_seo` points below %s', async ([frontendUrl, root]) => {
  const { load, data } = fakeAstro('/docs/', 'https://www.example.org/');
  await load({ baseUrl, frontendUrl });
  const { _seo, image } = data('/news/');
  expect(_seo.canonical).toBe(`${root}/news/`);
  expect(_seo.html).toContain(`property="og:image" content="${new URL(image.src, root)}"`);
  expect(JSON.stringify(_seo)).not.toContain(baseUrl);
});

test('links stay when the CMS lies below the frontendUrl', async () => {
  const link = richText(`<a href="../resolveuid/${uid('/cms/b')}">B</a>`);
  const { url } = await startSite(
    exportOf({ '/cms': { '@type': 'Folder' }, '/cms/a': { text: link }, '/cms/b': {} }),
  );
  const { load, data } = fakeAstro();
  await load({ baseUrl: `${url}/cms`, frontendUrl: url });
  expect(data('/a/').html).toBe('<a href="/b/">B</a>');
});

test('a development server warns once of an outage, and stops asking when it ends', async () => {
  let failure = 0;
  const content = pages('/a');
  const { url, calls } = await faultySite(
    content,
    (call) => failure > 0 && reply(call, 501 + (failure++ % 3)),
  );
  const { load, entries, context } = fakeAstro();
  const watcher = new EventEmitter();
  Object.assign(context, { watcher });
  await load({ baseUrl: url, pollIntervalMs: 100, retries: 0 });
  failure = 1;
  await expect.poll(() => failure).toBeGreaterThan(3);
  failure = 0;
  content.set('/b', {});
  await expect.poll(() => entries.has('/b/')).toBe(true);
  expect(context.logger.warn.mock.calls.flat()).toEqual([expect.stringContaining('paused')]);

  watcher.removeAllListeners();
  const asked = vi.spyOn(watcher, 'listeners');
  await expect.poll(() => asked.mock.calls.length).toBe(1);
  calls.length = 0;
  await new Promise((resolve) => setTimeout(resolve, 300));
  expect(calls).toEqual([]);
});

test('a Link in the menu leads to its target, and plain text keeps its brackets', async () => {
  const text = { 'content-type': 'text/plain', data: 'use <Enter> key', encoding: 'utf-8' };
  const other = await startSite(
    exportOf({ '/a': { text }, '/shop': { '@type': 'Link', remoteUrl: 'https://shop.example/' } }),
  );
  const { load, data } = fakeAstro();
  await load({ baseUrl: other.url });
  const { html, _components } = data('/a/');
  expect(html).toBe('<p>use &lt;Enter&gt; key</p>');
  expect(_components.navigation.items.at(-1).href).toBe('https://shop.example/');
});
