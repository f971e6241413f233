import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { exportOf } from '../support/files.ts';
import { startSite } from '../support/site.ts';
import { holding, photo } from './support/blocks.ts';
import { fakeAstro } from './support/fake-astro.ts';
import { faultySite, reply } from './support/faulty-site.ts';

const urlsIn = (srcset: string) => srcset.split(', ').map((one) => one.split(' '));

test('pictures that pages show are encoded once, and go offline with their items', async () => {
  const site = await startSite(
    exportOf({
      '/shown': { '@type': 'Image', image: await photo('navy') },
      '/spare': { '@type': 'Image', image: await photo('red') },
      '/news': { '@type': 'News Item', image: await photo('green') },
      '/page': holding({ '@type': 'image', url: '../resolveuid/uid-shown' }),
    }),
  );
  const { load, data, publicDir, context } = fakeAstro();
  const options = { baseUrl: site.url, imageFormats: undefined };
  await load(options);

  const { sources } = data('/shown/').image;
  const found = [];
  for (const { type, srcset } of sources) {
    expect(data('/page/').html).toContain(`type="${type}" srcset="${srcset}"`);
    for (const [url, width] of urlsIn(srcset)) {
      const { format, width: real } = await sharp(join(publicDir, url)).metadata();
      found.push(`${type} ${width} ${format} ${real}`);
    }
  }
  expect(found).toEqual([
    ...['image/avif 160w heif 160', 'image/avif 200w heif 200'],
    ...['image/webp 160w webp 160', 'image/webp 200w webp 200'],
  ]);
  expect(data('/spare/').image.sources).toBeUndefined();
  expect(data('/news/')._image).toMatchObject({
    sources: data('/news/').image.sources,
    width: 200,
  });

  const lead = data('/news/')._image.src;
  const cached = join(
    fileURLToPath(context.config.cacheDir),
    lead.replace('_plone/pages', 'dexgate/pages/files'),
  );
  const { mtimeMs } = statSync(cached);
  await site.send('PATCH', '/news', { title: 'Other' });
  await site.send('PATCH', '/page', holding());
  await load(options);
  expect([data('/news/')._image.src, statSync(cached).mtimeMs]).toEqual([lead, mtimeMs]);
  expect(data('/shown/').image.sources).toBeUndefined();

  await site.send('POST', '/news/@workflow/retract', {});
  await load(options);
  expect(existsSync(cached)).toBe(false);
  expect(readdirSync(publicDir, { recursive: true }).join()).not.toMatch(/avif|webp|json/);
});

test('the formats can be chosen, and a picture that cannot be scaled is used as it is', async () => {
  const content = new Map();
  // Upright it is 200 by 100, and it is half transparent.
  const create = { width: 100, height: 200, channels: 4 as const, background: '#00008080' };
  const bytes = await sharp({ create }).withMetadata({ orientation: 6 }).png().toBuffer();
  const { url } = await faultySite(content, (call) => {
    if (call.url.pathname === '/broken/@@images') return reply(call, 200, 'no picture');
    return call.url.pathname === '/good/@@images' && Boolean(call.response.end(bytes));
  });
  for (const path of ['/broken', '/good']) {
    const image = { filename: 'a.png', 'content-type': 'image/png', width: 200, height: 100 };
    content.set(path, { image: { ...image, download: `${url}${path}/@@images` } });
  }
  const { load, data, publicDir } = fakeAstro();
  await load({ baseUrl: url, imageFormats: ['webp'] });
  expect(data('/good/')._image.sources.map(({ type }) => type)).toEqual(['image/webp']);
  const copy = sharp(join(publicDir, data('/good/')._image.src));
  expect(await copy.metadata()).toMatchObject({ width: 200, height: 100 });
  expect([...(await copy.raw().toBuffer()).subarray(0, 4)]).toEqual([0, 0, 128, 128]);
  expect(data('/broken/')._image).toEqual({
    src: data('/broken/').image.src,
    width: 200,
    height: 100,
  });
  await load({ baseUrl: url, imageFormats: [] });
  expect(data('/good/')._image).toEqual({ src: data('/good/').image.src, width: 200, height: 100 });
});
