import sharp from 'sharp';
import { expect, test } from 'vitest';
import { checkSite } from '../../../server/index.ts';
import { Site } from '../../../server/site/site.ts';
import { exportOf, html, inlineFile, uid } from '../../support/files.ts';
import { ADMIN, addItem, startSite } from '../../support/site.ts';

const png = await sharp({ create: { width: 1400, height: 700, channels: 3, background: 'red' } })
  .png()
  .toBuffer();
const picture = (title, description) => ({
  ...{ '@type': 'Image', review_state: null, title, description },
  image: inlineFile(png, 'a.png', 'image/png'),
});
const site = await startSite(
  exportOf({
    '/boat': picture('A boat', 'In <the> harbour'),
    '/upload': picture('IMG_01.jpg', ''),
    '/draft': { review_state: 'private', is_folderish: true },
    '/draft/picture': picture('SECRET', 'SECRET'),
    '/target': {},
  }),
);
const to = (path) => `../resolveuid/${uid(path)}`;
const typed = (type, data) => ({ ...html(data), 'content-type': type });

let count = 0;
async function page(text) {
  const path = `/page-${count++}`;
  await addItem(site, path, { '@type': 'Document', text });
  await site.send('POST', `${path}/@workflow/publish`, {});
  return path;
}
const TEXT =
  'query ($path: String) { document(path: $path) { text { html raw text contentType } } }';
const read = async (path) => (await site.query(TEXT, { path })).document.text;
const shown = async (text) => (await read(await page(text))).html.replaceAll(site.url, '');

test.each([
  [
    `<p><img src="${to('/boat')}" class="captioned left" alt="Sails">Words</p>`,
    '<figure class="captioned left"><img src="/boat" alt="Sails" title="A boat" /><figcaption class="image-caption">In &lt;the&gt; harbour</figcaption></figure><p>Words</p>',
  ],
  [
    '<p><img src="https://a.example/a.png" class="captioned" data-captiontext="Mine"></p>',
    '<figure class="captioned"><img src="https://a.example/a.png" data-captiontext="Mine" alt="" /><figcaption class="image-caption">Mine</figcaption></figure>',
  ],
  [`<img src="${to('/boat')}">`, '<img src="/boat" alt="A boat" title="A boat" />'],
  [`<img src="${to('/boat')}" alt="" title="">`, '<img src="/boat" alt="" title="" />'],
  [`<img src="${to('/upload')}">`, '<img src="/upload" alt="" title="IMG_01.jpg" />'],
  [
    `<img src="${to('/draft/picture')}" class="captioned">`,
    `<img src="/resolveuid/${uid('/draft/picture')}" class="captioned" alt="" />`,
  ],
])('%s is shown with what its target says', async (source, expected) => {
  expect(await shown(html(source))).toBe(expected);
});

test('a picture variant has its scale, and sharper copies that exist', async () => {
  const img = await shown(html(`<img src="${to('/boat')}" data-picturevariant="small">`));
  expect(img).toContain('sizes="(min-width: 400px) 400px, 100vw"');
  const copies = /srcset="([^"]+)"/.exec(img)[1].split(', ');
  expect(copies.map((copy) => copy.split(' ')[1])).toEqual(['400w', '600w', '800w']);
  const bytes = await (await site.request(/src="([^"]+)"/.exec(img)[1])).arrayBuffer();
  expect((await sharp(bytes).metadata()).width).toBe(400);
});

test.each(['text/x-web-markdown', 'text/markdown'])('%s is rendered and indexed', async (type) => {
  const path = await page(
    typed(type, '**Bold**\n[a](/target) <script>1</script>[b](javascript:1)'),
  );
  expect(await read(path)).toMatchObject({
    html: '<p><strong>Bold</strong><br />\n<a href="/target">a</a> [b](javascript:1)</p>\n',
    text: 'Bold a [b](javascript:1)',
    raw: expect.stringContaining(`**Bold**\n[a](${to('/target')})`),
  });
  const { content } = await site.query(
    '{ content(path: "/target") { backlinks { nodes { path } } } }',
  );
  expect(content.backlinks.nodes).toContainEqual({ path });
});

test('Markdown keeps its code samples, and cannot multiply an address without end', async () => {
  const sample = '`[a](/target)` [a](/target)';
  expect((await read(await page(typed('text/markdown', sample)))).raw).toBe(sample);
  const repeated = `[a]: /${'x'.repeat(20_000)}\n\n${'[a] '.repeat(5000)}`;
  expect((await shown(typed('text/markdown', repeated))).length).toBeLessThan(50_000);
});

test.each([
  ['text/plain', '<p>use &lt;Enter&gt; **key**</p>'],
  ['text/x-rst', '<p>use &lt;Enter&gt; **key**</p>'],
  ['text/plain-pre', '<pre>use &lt;Enter&gt; **key**</pre>'],
])('%s stays text', async (type, expected) => {
  expect(await shown(typed(type, 'use <Enter> **key**'))).toBe(expected);
});

const FRAME = '<iframe src="https://media.example/1" width="300"></iframe>';
const CAPTIONED = `<img src="${to('/boat')}" class="captioned" data-picturevariant="small" />`;

test.each([
  typed('text/markdown', `*a* [b](${to('/target')})`),
  typed('text/plain', 'a < b'),
  html(`<p>${CAPTIONED}</p>${FRAME}`),
])('reading and saving $data changes nothing, over either API', async (text) => {
  const path = await page(text);
  const state = async () => [await read(path), (await site.query(REVISION, { path })).content];
  const REVISION = 'query ($path: String) { content(path: $path) { revision } }';
  const SAVE =
    'mutation ($path: String, $text: String) { updateDocument(path: $path, input: { text: $text }) { id } }';
  const before = await state();
  await site.send('PATCH', path, { text: (await site.rest(path, ADMIN)).text });
  for (const form of ['html', 'raw'])
    await site.query(SAVE, { path, text: before[0][form] }, ADMIN);
  expect(await state()).toEqual(before);
});

test('after an edit, a caption still follows its picture, and a frame shows once its host is listed', async () => {
  const source = exportOf({
    '/boat': picture('A boat', 'Old'),
    '/page': { text: html(`<p>One</p>${CAPTIONED}${FRAME}`) },
  });
  const first = await startSite(source);
  const { text } = await first.rest('/page', ADMIN);
  expect(text.data).toMatch(/Old.*class="frame-link"/);
  await first.send('PATCH', '/page', { text: html(text.data.replace('One', 'Two')) });
  await first.send('PATCH', '/boat', { description: 'New' });
  await first.close();
  const settings = { frameHosts: ['media.example'] };
  const second = await startSite(undefined, { data: first.data, settings });
  expect((await second.rest('/page')).text.data).toMatch(/Two.*New.*<iframe [^>]*width="300"/);
});

test('a store whose Markdown was indexed as plain text is mended at the next start', async () => {
  const text = typed('text/plain', `[a](${to('/target')})`);
  const first = await startSite(exportOf({ '/target': {}, '/page': { text } }));
  await first.close();
  const opened = new Site(first.data);
  opened.write(({ store }) => {
    const item = store.itemByPath('/page');
    store.putItem({ ...item, fields: { ...item.fields, text: typed('text/markdown', text.data) } });
  });
  expect((await checkSite({ data: first.data })).faults).not.toEqual([]);
  opened.write(({ store }) => store.tables.meta.putSync('format', 1));
  await opened.close();
  await startSite(undefined, { data: first.data, onProgress() {} });
  expect((await checkSite({ data: first.data })).faults).toEqual([]);
});
