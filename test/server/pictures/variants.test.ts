import sharp from 'sharp';
import { expect, test } from 'vitest';
import { exportOf, inlineFile } from '../../support/files.ts';
import { startSite } from '../../support/site.ts';
import { animation, bytesAt, canvas, imageItem, measure, pictureAt } from './support.ts';

const spot = { input: await canvas(60, 60, 'red').png().toBuffer(), left: 520, top: 70 };
const photo = await canvas(600, 200, 'grey').composite([spot]).jpeg().toBuffer();
const clear = await canvas(40, 40, 'black').ensureAlpha(0).png().toBuffer();
const drawing = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 80 40"/>';
const row = async (width) => ({
  image: inlineFile(await canvas(width, 10).png().toBuffer(), 'a.png', 'image/png'),
});

const site = await startSite(
  exportOf({
    '/photo': imageItem(photo),
    '/turned': imageItem(await sharp(photo).withMetadata({ orientation: 8 }).toBuffer()),
    '/clear': imageItem(clear),
    '/moving': imageItem(await (await animation(400, 100)).gif().toBuffer()),
    '/drawing': imageItem(drawing),
    '/grid': { rows: [await row(20), await row(30)] },
  }),
);
const variant = async (path, args) =>
  (await pictureAt(site, path, `variant(${args}) { url width height }`)).variant;
const responsive = async (path, args = '') =>
  (
    await pictureAt(
      site,
      path,
      `responsive${args} { src srcset sizes width height sources { type srcset } }`,
    )
  ).responsive;

test.each([
  ['width: 300, height: 200', 300, 200, 'jpeg'],
  ['width: 300, height: 200, fit: CONTAIN, format: WEBP', 300, 100, 'webp'],
  ['height: 50, format: AVIF', 150, 50, 'heif'],
  ['width: 900, height: 900, format: PNG', 200, 200, 'png'],
])('variant(%s) serves what it states', async (args, width, height, format) => {
  const { url, ...size } = await variant('/photo', args);
  expect(size).toEqual({ width, height });
  expect(await measure(url)).toMatchObject({ width, height, format });
});

test.each(['/photo', '/turned'])(
  'a crop of %s keeps a subject far from the middle',
  async (path) => {
    const { url } = await variant(path, 'width: 100, height: 100');
    const { channels } = await sharp(await bytesAt(url)).stats();
    expect(channels[0].max).toBeGreaterThan(230);
  },
);

test('what is transparent turns white in a JPEG', async () => {
  const { url } = await variant('/clear', 'format: JPEG');
  expect((await sharp(await bytesAt(url)).stats()).channels[0].min).toBe(255);
});

test('each candidate of `responsive` has its stated width, type and shape', async () => {
  const { sources, srcset, ...rest } = await responsive('/photo', '(sizes: "9vw", aspectRatio: 2)');
  expect(rest).toMatchObject({ sizes: '9vw', width: 400, height: 200 });
  expect(sources.map(({ type }) => type)).toEqual(['image/avif', 'image/webp']);
  for (const source of [...sources, { type: 'image/jpeg', srcset }]) {
    expect(source.srcset.match(/ \d+w/g)).toEqual([' 160w', ' 320w', ' 400w']);
    for (const [, url, width] of source.srcset.matchAll(/(\S+) (\d+)w/g)) {
      expect(await measure(url)).toMatchObject({ width: +width, height: width / 2 });
      expect((await fetch(url)).headers.get('content-type')).toBe(source.type);
    }
  }
});

test('an animation moves in all that `responsive` offers, also when cropped', async () => {
  const { src, sources } = await responsive('/moving', '(aspectRatio: 1)');
  expect(sources.map(({ type }) => type)).toEqual(['image/webp']);
  for (const url of [src, sources[0].srcset.split(' ')[0]])
    expect(await measure(url)).toMatchObject({ width: 100, height: 100, pages: 2 });
});

test('an SVG is its own variant', async () => {
  const { url, ...size } = await variant('/drawing', 'width: 10, format: PNG');
  expect([size, String(await bytesAt(url))]).toEqual([{ width: 80, height: 40 }, drawing]);
  expect(await responsive('/drawing')).toMatchObject({ src: url, srcset: null, sources: [] });
});

test('each picture in a data grid has variants of its own', async () => {
  const { document } = await site.query(
    '{ document(path: "/grid") { rows { image { url variant(format: WEBP) { url } } } } }',
  );
  const urls = document.rows.flatMap(({ image }) => [image.url, image.variant.url]);
  const served = await Promise.all(urls.map(measure));
  expect(served.map(({ width }) => width)).toEqual([20, 20, 30, 30]);
});

test('a size that is no size, or would enlarge, is refused', async () => {
  const query = '{ image(path: "/photo") { image { variant(width: 0) { url } } } }';
  expect(await site.error(query)).toBe('"width" must be more than 0, but is 0.');
  const { url } = await variant('/photo', 'width: 300');
  for (const size of ['601x200', '0x10', '0300x100'])
    expect((await fetch(url.replace('300x100', size))).status).toBe(404);
});
