import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import * as encoder from '../../../schema/pictures/encode.ts';
import { mirrorSite } from '../../../server/index.ts';
import { readHeader } from '../../../server/site/files/picture-headers.ts';
import { svgSize } from '../../../server/site/files/svg-size.ts';
import { exportOf, tempFolder } from '../../support/files.ts';
import { addItem, startSite } from '../../support/site.ts';
import { animation, bytesAt, canvas, imageItem, measure, pictureAt } from './support.ts';

const head = (hex) =>
  Buffer.concat([Buffer.from(hex.replaceAll(' ', ''), 'hex'), Buffer.alloc(64)]);
const noise = { type: 'gaussian', mean: 128, sigma: 30 } as const;
const jpeg = await canvas(300, 200)
  .composite([
    { input: { create: { width: 300, height: 200, channels: 3, background: 'red', noise } } },
  ])
  .jpeg()
  .toBuffer();
const png = await canvas(300, 200).png().toBuffer();

function animatedPng() {
  const chunk = Buffer.from(
    '00000008 6163544c 0000000100000000 00000000'.replaceAll(' ', ''),
    'hex',
  );
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 16)), 16);
  return Buffer.concat([png.subarray(0, 33), chunk, png.subarray(33)]);
}

const turned = (await animation(300, 200)).withMetadata({ orientation: 6 });
const huge = '<svg xmlns="http://www.w3.org/2000/svg" width="90000" height="60000"/>';

/** The bytes, the declared type, the true type and width, and whether it can be scaled. */
const PICTURES = {
  cut: [jpeg.subarray(0, jpeg.length >> 1), 'image/jpeg', 'image/jpeg', 300, true],
  cmyk: [
    await canvas(300, 200).toColourspace('cmyk').jpeg().toBuffer(),
    '',
    'image/jpeg',
    300,
    true,
  ],
  tiff: [await canvas(300, 200).tiff().toBuffer(), 'image/tiff', 'image/tiff', 300, true],
  mislabelled: [png, 'image/svg+xml', 'image/png', 300, true],
  untyped: [png, 'text/plain', 'image/png', 300, true],
  bmp: [
    head('424d 00000000 00000000 36000000 28000000 2c010000 38ffffff'),
    'image/x-ms-bmp',
    'image/x-ms-bmp',
    300,
    false,
  ],
  ico: [head(`0000 0100 0200 1010${'00'.repeat(14)} 0000`), '', 'image/x-icon', 256, false],
  'cut-head': [jpeg.subarray(0, jpeg.indexOf('ffc0', 0, 'hex') + 9), '', 'image/jpeg', 300, false],
  'cut-webp': [
    (await canvas(300, 200).webp().toBuffer()).subarray(0, 40),
    '',
    'image/webp',
    300,
    false,
  ],
  apng: [animatedPng(), 'image/png', 'image/png', 300, false],
  turned: [await turned.webp().toBuffer(), 'image/webp', 'image/webp', 300, false],
  long: [await (await animation(300, 200, 4)).gif().toBuffer(), '', 'image/gif', 300, false],
  huge: [Buffer.from(huge), 'image/png', 'image/svg+xml', 90_000, false],
} as const;

const limits = { imagePixels: 200_000 };
const items = Object.entries(PICTURES).map(([id, [bytes, type]]) => [id, imageItem(bytes, type)]);
const imported = await startSite(
  exportOf(Object.fromEntries(items.map(([id, item]) => [`/${id}`, item]))),
  { limits },
);
const uploaded = await startSite(undefined, { limits });
for (const [id, { image }] of items) await addItem(uploaded, `/${id}`, { '@type': 'Image', image });
const data = tempFolder();
await mirrorSite({ data, limits, mirror: { url: imported.url }, onWarning() {} });
const mirrored = await startSite(undefined, { data, limits });

test.each(Object.entries(PICTURES))(
  '%s is uploaded, imported and mirrored',
  async (id, [bytes, , contentType, width, isScaled]) => {
    for (const site of [uploaded, imported, mirrored]) {
      const found = await pictureAt(
        site,
        `/${id}`,
        'contentType width scale(name: "mini") { url }',
      );
      expect(found).toMatchObject({ contentType, width });
      if (isScaled) expect(await measure(found.scale.url)).toMatchObject({ width: 200 });
      else expect((await bytesAt(found.scale.url)).equals(bytes)).toBe(true);
    }
  },
);

test('the scales of a picture that is served as it is state its own size', async () => {
  expect((await uploaded.rest('/bmp')).image.scales.mini).toMatchObject({
    width: 300,
    height: 200,
  });
});

test('no run of bytes makes the reader of headers throw, or state a size that is none', () => {
  const starts = ['424d', '00000100', 'ffd8ff', '5036', '0a0501', '0000000c6a502020', '000002'];
  const heads = fc.tuple(fc.constantFrom(...starts), fc.uint8Array({ maxLength: 40, size: 'max' }));
  fc.assert(
    fc.property(heads, ([start, rest]) => {
      const found = readHeader(Buffer.concat([Buffer.from(start, 'hex'), rest]));
      return !found || Math.min(found.width, found.height) >= 1;
    }),
    { seed: Number(process.env.DEXGATE_TEST_SEED ?? 1), numRuns: 2000 },
  );
});

test.each(['apng', 'huge', 'turned'])(
  'the encoder, which builds use too, refuses %s',
  async (id) => {
    const variant = { width: 30, height: 20, fit: 'contain', format: 'webp' } as const;
    await expect(encoder.encodePicture(PICTURES[id][0], variant, 1e10)).rejects.toThrow();
  },
);

test('a rare format is taken at its word', async () => {
  const { image } = imageItem(head('ff0a'), 'image/jxl');
  await addItem(uploaded, '/rare', { '@type': 'Image', image });
  expect(await bytesAt(`${uploaded.url}/rare/@@images/image/mini`)).toEqual(head('ff0a'));
});

test('a picture that fails to scale is served as it is, and tried only once', async () => {
  const encode = vi.spyOn(encoder, 'encodePicture').mockRejectedValue(new Error('No memory'));
  const { url } = (await pictureAt(imported, '/untyped', 'variant(width: 77) { url }')).variant;
  expect([await bytesAt(url), await bytesAt(url)]).toEqual([png, png]);
  expect((await fetch(url)).headers.get('cache-control')).toBe('no-cache');
  expect(encode).toHaveBeenCalledOnce();
  encode.mockRestore();
});

test.each([
  ['viewBox="0,0, 24.4 12"', 24, 12],
  ['width="100%" height="100%" viewBox="0 0 640 480"', 640, 480],
  ['width="1in" viewBox="0 0 2 1"', 96, 48],
  ['width="1e3px" height="75pt"', 1000, 100],
  ['width="1e99" height="-1" viewBox="0 0 1 0"', 2 ** 31 - 1, 2 ** 31 - 1],
  ['', 300, 150],
])('<svg %s> is %i by %i', (attributes, width, height) => {
  const prolog = '\ufeff<?xml version="1.0"?><!-- <b> --><!DOCTYPE svg [<!ENTITY a "b">]>';
  expect(svgSize(`${prolog}<svg ${attributes}><svg width="5"/></svg>`)).toEqual({ width, height });
  expect(svgSize(`<html><svg ${attributes}/></html>`)).toBeUndefined();
});
