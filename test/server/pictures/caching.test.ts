import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, test, vi } from 'vitest';
import * as encoder from '../../../schema/pictures/encode.ts';
import { cleanUps, exportOf } from '../../support/files.ts';
import { ADMIN, addItem, startSite } from '../../support/site.ts';
import { canvas, imageItem, measure, pictureAt } from './support.ts';

const first = imageItem(await canvas(300, 200).png().toBuffer());
const second = imageItem(await canvas(120, 120).png().toBuffer());
const YEAR = 31_536_000;

const purged = [];
const receiver = createServer(({ headers }, response) => {
  purged.push(...headers['surrogate-key'].split(' '));
  response.end();
});
await once(receiver.listen(0, '127.0.0.1'), 'listening');
cleanUps.push(() => receiver.close());
const purgeUrl = `http://127.0.0.1:${receiver.address().port}`;
const source = exportOf({ '/picture': first });
const site = await startSite(source, { cdn: { maxAge: 600, purgeUrl } });

async function urlsOf(path, server = site, headers = {}) {
  const fields = 'url scale(name: "mini") { url } variant(width: 50) { url }';
  const { url, scale, variant } = await pictureAt(server, path, fields, headers);
  const { download, scales } = (await server.rest(path, headers)).image;
  return [url, scale.url, variant.url, download, scales.mini.download];
}
const headerAt = async (url, name, headers?) => (await fetch(url, { headers })).headers.get(name);
const ruleAt = (url, headers?) => headerAt(url, 'cache-control', headers);

/** A picture in a published folder of its own. */
async function addPicture(folder, more = {}) {
  await addItem(site, folder);
  await site.send('POST', `${folder}/@workflow/publish`, {});
  await addItem(site, `${folder}/picture`, { '@type': 'Image', image: first.image, ...more });
  return urlsOf(`${folder}/picture`, site, ADMIN);
}

test('a URL that names its content lasts, but only for visitors', async () => {
  for (const url of await urlsOf('/picture')) {
    const lasting = `public, max-age=${YEAR}, s-maxage=${YEAR}, immutable`;
    expect(await ruleAt(url)).toBe(lasting);
    expect(await ruleAt(url, { 'If-None-Match': await headerAt(url, 'etag') })).toBe(lasting);
    expect(await ruleAt(url, ADMIN)).toBe('private, no-cache');
  }
  for (const path of ['', '/@@images/image', '/@@images/image/mini', '/@@images/image?v=0'])
    expect(await ruleAt(`${site.url}/picture${path}`)).toBe('no-cache');
});

test.each([
  [undefined, 0],
  [{ maxAge: 600 }, 600],
])('with the cdn %j, which cannot be purged, a shared cache gets %i s', async (cdn, seconds) => {
  const [url] = await urlsOf('/picture', await startSite(source, { cdn }));
  expect(await ruleAt(url)).toBe(`public, max-age=${YEAR}, s-maxage=${seconds}, immutable`);
});

test.each([
  ['retracted', 'POST', '/@workflow/retract', {}],
  ['deleted', 'DELETE', '/picture', undefined],
  ['replaced', 'PATCH', '/picture', { image: second.image }],
])('a picture that is %s is purged, and no other', async (name, method, path, body) => {
  const urls = await addPicture(`/${name}`);
  const keysAt = async (url) => (await headerAt(url, 'surrogate-key')).split(' ');
  const isPurged = (keys) => keys.some((key) => purged.includes(key));
  const kept = await Promise.all(urls.map(keysAt));
  const other = await keysAt((await urlsOf('/picture'))[0]);
  await expect.poll(() => kept.every(isPurged)).toBe(true);
  purged.length = 0;
  await site.send(method, `/${name}${path}`, body);
  await expect.poll(() => kept.every(isPurged)).toBe(true);
  expect(isPurged(other)).toBe(false);
  for (const url of urls) expect(await ruleAt(url)).toMatch(/^no-(cache|store)$/);
});

test('a new picture gets new URLs, and those from GraphQL go on to show it', async () => {
  const before = await addPicture('/swapped');
  await site.send('PATCH', '/swapped/picture', { image: second.image });
  const after = await urlsOf('/swapped/picture');
  expect(after.filter((url) => before.includes(url))).toEqual([]);
  const shown = await Promise.all(before.slice(0, 3).map(measure));
  expect(shown.map(({ width }) => width)).toEqual([120, 120, 50]);
});

test('no cache keeps a picture past its expiry', async () => {
  const [url] = await addPicture('/soon', { expires: new Date(Date.now() + 200_000) });
  expect(await ruleAt(url)).toMatch(/max-age=1\d\d, s-maxage=1\d\d,/);
  await site.send('PATCH', '/soon/picture', { expires: '2020-01-01T00:00:00Z' });
  expect(await ruleAt(url)).toBe('no-cache');
});

test('no cache keeps a picture that was retracted while it was being scaled', async () => {
  const [, , url] = await addPicture('/raced');
  const { encodePicture } = encoder;
  const spy = vi.spyOn(encoder, 'encodePicture').mockImplementation(async (...args) => {
    await site.send('POST', '/raced/@workflow/retract', {});
    return encodePicture(...args);
  });
  expect(await ruleAt(url.replace('.png', '.webp'))).toBe('no-cache');
  spy.mockRestore();
});
