import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { exportOf, inlineFile } from '../../support/files.ts';
import { startSite } from '../../support/site.ts';

const canvas = sharp({ create: { width: 1001, height: 333, channels: 3, background: 'teal' } });
const png = await canvas.clone().png().toBuffer();
const sideways = await canvas.clone().jpeg().withMetadata({ orientation: 6 }).toBuffer();
const svg =
  '<svg xmlns="http://www.w3.org/2000/svg" width="800" height="400"><script>alert(1)</script></svg>';
const image = (bytes, type) => ({
  '@type': 'Image',
  review_state: null,
  image: inlineFile(bytes, 'picture', type),
});
const file = (text, name, type) => ({
  '@type': 'File',
  review_state: null,
  file: inlineFile(text, name, type),
});

const site = await startSite(
  exportOf({
    '/png': image(png, 'image/png'),
    '/sideways': image(sideways, 'image/jpeg'),
    '/svg': image(svg, 'image/svg+xml'),
    '/corrupt': image(png.subarray(0, 12), 'image/png'),
    '/text': file('0123456789', 'Größe "1"\r\nX: y.txt', 'text/plain\r\nX: y'),
    '/html': file('<script>alert(1)</script>', 'a.html', 'text/html'),
    '/a.pdf': file('%PDF-1.4', 'a.pdf'),
    '/clip': file('frames', 'clip.MP4', 'application/octet-stream'),
    '/shelf': {},
    '/shelf/download': { title: 'A page' },
    '/draft': { review_state: 'private' },
    '/draft/file': file('secret', 'a.txt'),
    '/grid': {
      rows: [
        { file: inlineFile('one', '1.txt', 'text/plain') },
        { file: inlineFile('two', '2.txt', 'text/plain') },
      ],
    },
  }),
  { fileText: false },
);
const picture = async (path) =>
  (
    await site.query(
      `{ image(path: "${path}") { image { url width height srcset placeholder scales { url width height } } } }`,
    )
  ).image.image;
const measure = async (url) =>
  sharp(Buffer.from(await (await fetch(url)).arrayBuffer())).metadata();

test.each(['/png', '/sideways'])(
  'each scale of %s has the size that both APIs state',
  async (path) => {
    const { scales, placeholder } = await picture(path);
    const restScales = Object.values((await site.rest(path)).image.scales).map(
      ({ download, ...size }) => ({ url: download, ...size }),
    );
    expect(scales).toHaveLength(11);
    for (const { url, width, height } of [...scales, ...restScales])
      expect(await measure(url)).toMatchObject({ width, height });
    expect(placeholder).toMatch(/^data:image\/webp;base64,/);
    expect(readdirSync(join(site.data, 'scales'))).not.toEqual([]);
  },
);

test('a photo is measured the way it is shown, and srcset names each width once', async () => {
  const { width, height, srcset } = await picture('/sideways');
  expect([width, height]).toEqual([333, 1001]);
  expect(srcset.match(/\d+w/g)).toEqual(['5w', '10w', '21w', '42w', '200w', '333w']);
});

test('a corrupt image is a warning, and can still be downloaded', async () => {
  expect(site.warnings).toEqual([expect.stringMatching(/^\/corrupt: image: .*cannot be read/)]);
  expect(await picture('/corrupt')).toMatchObject({ width: null, scales: [], placeholder: null });
  expect((await site.request('/corrupt/@@images/image')).status).toBe(200);
  expect((await site.request('/corrupt/@@images/image/mini')).status).toBe(200);
});

test('an image past the pixel limit is not decoded', async () => {
  const strict = await startSite(exportOf({ '/png': image(png, 'image/png') }), {
    limits: { imagePixels: 1000 },
  });
  expect(strict.warnings).toEqual([expect.stringMatching(/pixel limit/)]);
  const { scales, width } = (await strict.rest('/png')).image;
  const served = await (await fetch(scales.mini.download)).arrayBuffer();
  expect([width, Buffer.from(served).equals(png)]).toEqual([1001, true]);
  const refused = await strict.send('POST', '/', image(png, 'image/png'));
  expect(refused.body.message).toContain('limits.imagePixels');
});

test('downloads honour ETag, Range and If-Range', async () => {
  const get = (headers) => site.request('/text/@@download/file', headers);
  const whole = await get();
  const etag = whole.headers.get('etag');
  expect(await whole.text()).toBe('0123456789');
  expect([whole.headers.get('x'), whole.headers.get('content-type')]).toEqual([null, 'text/plain']);
  expect((await get({ 'If-None-Match': etag })).status).toBe(304);
  const part = await get({ Range: 'bytes=-3', 'If-Range': etag });
  expect([part.status, part.headers.get('content-range'), await part.text()]).toEqual([
    206,
    'bytes 7-9/10',
    '789',
  ]);
  expect((await get({ Range: 'bytes=0-1', 'If-Range': '"old"' })).status).toBe(200);
  expect((await get({ Range: 'bytes=50-' })).status).toBe(416);
});

test.each([
  '/svg',
  '/svg/@@images/image',
  '/svg/@@images/image/mini',
  '/html',
  '/html/@@images/file',
  '/html/@@display-file/file',
])('%s is never shown inline', async (path) => {
  const { status, headers } = await site.request(path, { Accept: '*/*' });
  expect(status).toBe(200);
  expect(headers.get('content-disposition')).toMatch(/^attachment/);
  expect(headers.get('content-security-policy')).toContain('sandbox');
  expect(headers.get('x-content-type-options')).toBe('nosniff');
});

test.each([
  ['/a.pdf', 'inline', 'application/pdf'],
  ['/a.pdf/@@display-file/file', 'inline', 'application/pdf'],
  ['/a.pdf/display-file', 'inline', 'application/pdf'],
  ['/a.pdf/download', 'attachment', 'application/pdf'],
  ['/a.pdf/download/file/a.pdf', 'attachment', 'application/pdf'],
  ['/a.pdf/at_download/file', 'attachment', 'application/pdf'],
  ['/clip', 'inline', 'video/mp4'],
  ['/text', 'inline', 'text/plain; charset=utf-8'],
  ['/png/images/image/mini', 'inline', 'image/png'],
  ['/png/@@images/image.png', 'inline', 'image/png'],
])('%s is served %s as %s', async (path, disposition, type) => {
  const { headers } = await site.request(path, { Accept: '*/*' });
  expect(headers.get('content-disposition').split(';')[0]).toBe(disposition);
  expect(headers.get('content-type')).toBe(type);
});

test('`download` yields to an item of that name, and opens nothing hidden', async () => {
  expect((await site.rest('/shelf/download')).title).toBe('A page');
  expect((await site.request('/draft/file/download')).status).toBe(401);
  expect((await site.request('/nothing/download')).status).toBe(404);
});

test('each file in a data grid has its own address', async () => {
  const { document } = await site.query('{ document(path: "/grid") { rows { file { url } } } }');
  expect(
    await Promise.all(document.rows.map(async (row) => (await fetch(row.file.url)).text())),
  ).toEqual(['one', 'two']);
});
