import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ADMIN, addItem, addUser, startSite } from '../../support/site.ts';

const METADATA = `filename ${btoa('a.bin')}`;

/** An upload of four bytes, in a folder of its own. */
async function begin(site, folder) {
  await addItem(site, folder);
  const tus = (method, path, headers, body) =>
    site.request(path, { ...ADMIN, 'Tus-Resumable': '1.0.0', ...headers }, { method, body });
  const begun = await tus('POST', `${folder}/@tus-upload`, {
    'Upload-Length': 4,
    'Upload-Metadata': METADATA,
  });
  const path = begun.headers.get('location').slice(site.url.length);
  const asPart = { 'Content-Type': 'application/offset+octet-stream' };
  return {
    scratch: join(site.data, 'resumable', path.split('/').at(-1)),
    head: (headers, method = 'HEAD') => tus(method, path, headers),
    part: (offset, text, headers, method = 'PATCH') =>
      tus(method, path, { ...asPart, 'Upload-Offset': offset, ...headers }, text),
    files: async () => {
      const { items } = await site.rest(folder, ADMIN);
      const read = (item) => fetch(`${item['@id']}/@@download`, { headers: ADMIN });
      return Promise.all(items.map(async (item) => (await read(item)).text()));
    },
  };
}

const site = await startSite();

const summary = ({ status, headers }) => [
  status,
  headers.get('upload-offset'),
  headers.get('location'),
];

test('a client that missed the last answer learns that its upload is whole', async () => {
  const { head, part, files } = await begin(site, '/lost');
  await part(0, 'abcd');
  const location = `${site.url}/lost/a.bin`;
  expect(summary(await head())).toEqual([200, '4', location]);
  expect((await head()).headers.get('upload-metadata')).toBe(METADATA);
  expect(summary(await part(4, ''))).toEqual([204, '4', location]);
  expect([(await part(0, 'abcd')).status, (await part(4, 'e')).status]).toEqual([409, 413]);
  expect((await head(await addUser(site, 'max', ['Manager']))).status).toBe(404);
  expect(await files()).toEqual(['abcd']);
});

test('a last part that is sent several times at once makes one item', async () => {
  const { part, files } = await begin(site, '/twice');
  const answers = await Promise.all(Array.from({ length: 6 }, () => part(0, 'abcd')));
  expect(answers.filter(({ status }) => status !== 204 && status !== 409)).toEqual([]);
  expect(await files()).toEqual(['abcd']);
});

test('a kill between the commit and the receipt makes no second item', async () => {
  const { head, part, files, scratch } = await begin(site, '/killed');
  cpSync(scratch, `${scratch}-before`, { recursive: true });
  await part(0, 'abcd');
  rmSync(`${scratch}.done`);
  cpSync(`${scratch}-before`, scratch, { recursive: true });
  writeFileSync(join(scratch, 'bytes'), 'abcd');
  writeFileSync(join(scratch, 'item'), (await site.rest('/killed/a.bin', ADMIN)).UID);
  expect(summary(await head())).toEqual([200, '4', `${site.url}/killed/a.bin`]);
  expect(await files()).toEqual(['abcd']);
});

test('an upload that could not be saved is not called whole, and is saved at the next try', async () => {
  const fresh = await startSite();
  const { head, part, files } = await begin(fresh, '/later');
  writeFileSync(join(fresh.data, 'blobs'), '');
  expect([(await part(0, 'abcd')).status, (await head()).status]).toEqual([503, 503]);
  rmSync(join(fresh.data, 'blobs'));
  expect(summary(await head())).toEqual([200, '4', `${fresh.url}/later/a.bin`]);
  expect(await files()).toEqual(['abcd']);
});

test('X-HTTP-Method-Override is the method of a tus request, and of no other', async () => {
  const { head, part, files } = await begin(site, '/override');
  const as = (method) => ({ 'X-HTTP-Method-Override': method });
  expect(summary(await part(0, 'ab', as('PATCH'), 'POST'))).toEqual([204, '2', null]);
  expect(summary(await head(as('HEAD'), 'POST'))).toEqual([200, '2', null]);
  await part(2, 'cd', as('PATCH'), 'POST');
  expect((await site.request('/override', { ...ADMIN, ...as('DELETE') })).status).toBe(200);
  expect(await files()).toEqual(['abcd']);
});
