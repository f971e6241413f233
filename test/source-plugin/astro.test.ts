import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import type { LoaderContext } from '../../source-plugin/astro/astro-api.ts';
import { ploneLoader } from '../../source-plugin/astro/index.ts';
import { html, tempFolder } from '../support/files.ts';
import { startDemo } from '../support/site.ts';

const site = await startDemo();

function fakeAstro(base = '/') {
  const entries = new Map<string, Parameters<LoaderContext['store']['set']>[0]>();
  const publicDir = tempFolder();
  const context: LoaderContext = {
    collection: 'pages',
    config: { base, cacheDir: pathToFileURL(tempFolder()), publicDir: pathToFileURL(publicDir) },
    logger: { info: vi.fn(), warn: vi.fn() },
    parseData: async ({ data }) => data,
    store: {
      keys: () => [...entries.keys()],
      get: (id) => entries.get(id),
      set: (entry) => Boolean(entries.set(entry.id, entry)),
      delete: (id) => entries.delete(id),
    },
  };
  /** Gives the ids of the entries that were written. */
  async function load(baseUrl = site.url) {
    const before = new Map(entries);
    await ploneLoader({ baseUrl }).load(context);
    return [...entries.keys()].filter((id) => entries.get(id) !== before.get(id));
  }
  return { load, entries, publicDir };
}

test('only changed entries are written, and rich text is sanitised', async () => {
  const { load, entries } = fakeAstro();
  await load();
  expect(await load()).toEqual([]);

  const text = html('<p onclick="x()"><a href="javascript:x()">a</a> <a href="/venue#b">b</a></p>');
  await site.send('PATCH', '/news/tickets', { text });
  const written = await load();
  expect(written).toContain('/news/tickets/');
  expect(written).not.toContain('/venue/');
  expect(entries.get('/news/tickets/')?.rendered).toEqual({
    html: '<p><a>a</a> <a href="/venue/#b">b</a></p>',
  });
});

test('addresses start with the base, and an inline image keeps its scale', async () => {
  const { load, entries, publicDir } = fakeAstro('/docs/');
  await load();
  expect(entries.get('/venue/')?.data.href).toBe('/docs/venue/');
  const page = entries.get('/venue/')?.rendered?.html ?? '';
  expect(page).toContain('width="800"');
  expect(existsSync(join(publicDir, /src="\/docs(.*?)"/.exec(page)?.[1] ?? 'none'))).toBe(true);
});

test('a failed read says why and leaves the entries alone', async () => {
  const { load, entries } = fakeAstro();
  const ids = await load();
  await expect(load(`${site.url}/nowhere`)).rejects.toThrow('/nowhere');
  await expect(load('cms.example.org')).rejects.toThrow('baseUrl: must be an http(s) URL');
  expect([...entries.keys()]).toEqual(ids);
});
