import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { html } from '../support/files.ts';
import { startDemo } from '../support/site.ts';
import { fakeAstro } from './support/fake-astro.ts';
import { faultySite } from './support/faulty-site.ts';

const site = await startDemo();

test('only changed entries are written, and rich text is sanitised', async () => {
  const { load, entries } = fakeAstro();
  await load({ baseUrl: site.url });
  expect(await load({ baseUrl: site.url })).toEqual([]);

  const text = html('<p onclick="x()"><a href="javascript:x()">a</a> <a href="/venue#b">b</a></p>');
  await site.send('PATCH', '/news/tickets', { text });
  const written = await load({ baseUrl: site.url });
  expect(written).toContain('/news/tickets/');
  expect(written).not.toContain('/venue/');
  expect(entries.get('/news/tickets/')?.rendered.html).toBe(
    '<p><a>a</a> <a href="/venue/#b">b</a></p>',
  );
});

test('addresses start with the base, and an inline image keeps its scale', async () => {
  const { load, entries, publicDir } = fakeAstro('/docs/');
  await load({ baseUrl: site.url });
  expect(entries.get('/venue/')?.data.href).toBe('/docs/venue/');
  const page = entries.get('/venue/')?.rendered?.html ?? '';
  expect(page).toContain('width="800"');
  expect(existsSync(join(publicDir, /src="\/docs(.*?)"/.exec(page)?.[1] ?? 'none'))).toBe(true);
});

test('a failed read says why and leaves the entries alone', async () => {
  const { load, entries } = fakeAstro();
  const ids = await load({ baseUrl: site.url });
  await expect(load({ baseUrl: `${site.url}/nowhere` })).rejects.toThrow('/nowhere');
  await expect(load({ baseUrl: 'cms.example.org' })).rejects.toThrow(
    'baseUrl: the URL has no scheme',
  );
  expect([...entries.keys()]).toEqual(ids);
});

test('blocks within columns are on the page, each once', async () => {
  const inner = { '@type': 'slate', value: [{ type: 'p', children: [{ text: 'Inside' }] }] };
  const holding = (block) => ({ blocks: { a: block }, blocks_layout: { items: ['a', 'a'] } });
  const page = holding({ '@type': 'columnsBlock', data: holding(holding(inner)) });
  const { url } = await faultySite(new Map([['/page', page]]));
  const astro = fakeAstro();
  await astro.load({ baseUrl: url });
  expect([...astro.entries.values()].at(-1).data._body.text).toBe('Inside');
});
