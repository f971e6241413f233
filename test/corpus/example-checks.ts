// What every example must achieve with volto-demo, whichever generator builds it.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { DomUtils, parseDocument } from 'htmlparser2';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser } from '../e2e/support/browser.ts';

/** Build with this as `SITE_URL`. The browser gets its pages from the folder, and no others. */
export const SITE_URL = 'https://www.example.org';

const TEN_PAGES = [
  '/',
  '/block/block-accordion/',
  '/block/grid-block/teaser/',
  '/block/highlight-block/',
  '/block/image-block/',
  '/block/listing-block/',
  '/block/search-block/',
  '/block/table-block/',
  '/content-types/event/',
  '/content-types/news-item/',
];

/** A third of what the page loaded with Plone's own scales. */
const IMAGE_GRID_BYTES = 227_000;

type Mark = { path: string; type: string; word: string };

const withSlash = (path: string): string => path.replace(/\/?$/, '/');

/** Declares the tests. `build` runs once, and gives the folder that it made of `markedSite()`. */
export function checkExample(build: () => Promise<string>, marks: Mark[]): void {
  const paths = [...new Set(marks.map(({ path }) => withSlash(path)))];
  let folder: string;
  let browser: Awaited<ReturnType<typeof launchBrowser>>;
  beforeAll(async () => {
    folder = await build();
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  const fileAt = (url: string): string =>
    join(folder, decodeURI(new URL(url, SITE_URL).pathname).replace(/\/$/, '/index.html'));
  const read = (url: string): string => readFileSync(fileAt(url), 'utf8');
  const elementsOf = (url: string) => {
    const document = parseDocument(read(url));
    return (name: string, attributes = {}) =>
      DomUtils.findAll(
        (element) =>
          element.name === name &&
          Object.entries(attributes).every(([key, value]) => element.attribs[key] === value),
        document,
      );
  };

  async function openTab(width: number) {
    const tab = await browser.newPage({ baseURL: SITE_URL, viewport: { width, height: 800 } });
    const pictures = new Set<string>();
    await tab.route('**', (route) => {
      const url = route.request().url();
      if (new URL(url).origin !== SITE_URL || !existsSync(fileAt(url))) return route.abort();
      if (route.request().resourceType() === 'image') pictures.add(fileAt(url));
      return route.fulfill({ path: fileAt(url) });
    });
    return { tab, pictures };
  }

  test('the words of at least 99% of the blocks reach their pages', async ({ annotate }) => {
    const texts = new Map(
      paths.map((path) => [path, DomUtils.textContent(elementsOf(path)('main'))]),
    );
    const lost = marks.filter(({ path, word }) => !texts.get(withSlash(path))?.includes(word));
    await annotate(`${marks.length - lost.length} of ${marks.length} words`);
    expect(lost.length / marks.length, JSON.stringify(lost)).toBeLessThanOrEqual(0.01);
  });

  test('each page has one h1, a language, its canonical link, Open Graph and JSON-LD', () => {
    const images = paths.flatMap((path) => {
      const all = elementsOf(path);
      const og = (name: string) =>
        all('meta', { property: `og:${name}` }).map(({ attribs }) => attribs.content ?? '');
      const found = {
        h1: all('h1').length,
        language: all('html')[0]?.attribs.lang,
        canonical: all('link', { rel: 'canonical' }).map(({ attribs }) => attribs.href),
        ogUrl: og('url'),
        ogTitles: og('title').filter(Boolean).length,
        jsonLd: all('script', { type: 'application/ld+json' }).map(
          (script) => JSON.parse(DomUtils.textContent(script)).url,
        ),
      };
      const own = [SITE_URL + path];
      expect(found, path).toEqual({
        ...{ h1: 1, language: 'en', ogTitles: 1 },
        ...{ canonical: own, ogUrl: own, jsonLd: own },
      });
      return og('image');
    });
    expect(images.length).toBeGreaterThan(5);
    expect(images.filter((url) => !url.startsWith(SITE_URL) || !existsSync(fileAt(url)))).toEqual(
      [],
    );
  });

  test('robots.txt names a sitemap, which lists each page once by its canonical link', () => {
    const sitemap = /^Sitemap: (.*)$/m.exec(read('/robots.txt'))?.[1];
    expect(sitemap).toBe(`${SITE_URL}/sitemap.xml`);
    const urls = elementsOf('/sitemap.xml')('loc').map((loc) => DomUtils.textContent(loc));
    expect(urls).toEqual(expect.arrayContaining(paths.map((path) => SITE_URL + path)));
    expect(urls).toEqual([...new Set(urls)]);
    expect(
      urls.map((url) => elementsOf(url)('link', { rel: 'canonical' })[0]?.attribs.href),
    ).toEqual(urls);
    expect(elementsOf('/404.html')('h1')).toHaveLength(1);
  });

  test.each([1280, 390])(
    'at %i px, axe finds no serious fault on ten pages, and no page scrolls sideways',
    async (width) => {
      const { tab } = await openTab(width);
      const faults: string[] = [];
      for (const path of paths) {
        await tab.goto(path);
        if (await tab.evaluate(`document.documentElement.scrollWidth > ${width}`))
          faults.push(`${path} scrolls sideways`);
        if (!TEN_PAGES.includes(path)) continue;
        await tab.evaluate(axe.source);
        const { violations } = await tab.evaluate<axe.AxeResults>(
          "axe.run({ iframes: false, resultTypes: ['violations'] })",
        );
        for (const { id, impact, nodes } of violations)
          if (impact === 'serious' || impact === 'critical')
            faults.push(`${path} ${id}: ${nodes[0]?.html}`);
      }
      await tab.close();
      expect(paths).toEqual(expect.arrayContaining(TEN_PAGES));
      expect(faults).toEqual([]);
    },
  );

  test('the image grid loads at most 227 KB of pictures', async ({ annotate }) => {
    const { tab, pictures } = await openTab(1280);
    await tab.goto('/block/grid-block/image/');
    const images = await tab.locator('main img').all();
    for (const image of images) {
      await image.scrollIntoViewIfNeeded();
      await expect
        .poll(() => image.evaluate((one) => one.complete && one.naturalWidth))
        .toBeTruthy();
    }
    await tab.close();
    const bytes = [...pictures].reduce((sum, file) => sum + statSync(file).size, 0);
    await annotate(`${bytes} bytes in ${pictures.size} files for ${images.length} pictures`);
    expect(images.length).toBeGreaterThanOrEqual(10);
    expect(bytes).toBeLessThanOrEqual(IMAGE_GRID_BYTES);
  });

  test("a search block shows only the results with the visitor's words", async () => {
    const { tab } = await openTab(1280);
    await tab.goto('/block/search-block/');
    const block = tab.locator('.dx-search').first();
    const results = block.locator('li:visible');
    const before = await results.count();
    await block.getByRole('searchbox').fill('ACCORDION');
    await block.getByRole('button').click();
    await tab.waitForURL(/SearchableText=ACCORDION/);
    await expect
      .poll(() => results.allTextContents())
      .toEqual([expect.stringMatching(/accordion/i)]);
    expect(before).toBeGreaterThan(1);
    await tab.close();
  });
}
