import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { divertData, restoreText } from '../../../server/http/json-stream.ts';
import { decodeBase64 } from '../../../server/site/content/base64.ts';
import { Uploads } from '../../../server/site/files/uploads.ts';
import { DEFAULT_LIMITS } from '../../../server/site/limits.ts';
import { inlineFile, tempFolder } from '../../support/files.ts';
import { ADMIN, addItem, startSite } from '../../support/site.ts';

const site = await startSite(undefined, { limits: { body: 300_000, upload: 3_000_000 } });
const bytes = (size) =>
  Buffer.from(Array.from({ length: size }, (_, index) => (index * 7919) % 256));
const digest = (buffer) => createHash('sha256').update(Buffer.from(buffer)).digest('hex');
const downloaded = async (path) =>
  digest(await (await site.request(`${path}/@@download/file`, ADMIN)).arrayBuffer());
const big = bytes(2_000_000);

function form(parts) {
  const body = new FormData();
  for (const [name, value] of Object.entries(parts)) {
    if (value instanceof Uint8Array) body.append(name, new Blob([value]), 'Größe.PDF');
    else body.append(name, typeof value === 'string' ? value : JSON.stringify(value));
  }
  return { method: 'POST', body };
}

test('base64 far past the body limit arrives whole, however its JSON is escaped', async () => {
  const json = JSON.stringify({ '@type': 'File', file: inlineFile(big, 'big.bin') });
  const wrapped = json.replace(/(?<="data":")[^"]+/, (data) =>
    data.replaceAll('/', '\\/').replace(/[A-Za-z]{20}/g, '$&\\n'),
  );
  for (const [body, id] of [
    [json, 'big.bin'],
    [wrapped, 'big-1.bin'],
  ]) {
    expect(await (await site.request('/', ADMIN, { method: 'POST', body })).json()).toMatchObject({
      id,
      title: 'big.bin',
    });
    expect(await downloaded(`/${id}`)).toBe(digest(big));
  }
});

test('multipart, over REST and GraphQL', async () => {
  const made = await (
    await site.request('/', ADMIN, form({ data: { '@type': 'File' }, title: 'Plan', file: big }))
  ).json();
  expect(made).toMatchObject({
    id: 'grosse.pdf',
    title: 'Plan',
    file: { filename: 'Größe.PDF', 'content-type': 'application/pdf' },
  });
  const query =
    'mutation($file: Upload) { createFile(parent: "/", input: { file: { upload: $file } }) { path } }';
  const { data } = await (
    await site.request(
      '/graphql',
      ADMIN,
      form({
        operations: { query, variables: { file: null } },
        map: { 0: ['variables.file'] },
        0: big,
      }),
    )
  ).json();
  const inline = await site.query(
    'mutation($file: FileValueInput) { createFile(parent: "/", input: { file: $file }) { path } }',
    { file: { data: big.toString('base64'), filename: 'c' } },
    ADMIN,
  );
  for (const path of ['/grosse.pdf', data.createFile.path, inline.createFile.path])
    expect(await downloaded(path)).toBe(digest(big));
});

test('long rich text is not taken for a file', async () => {
  const data = `<p>${'é\\"'.repeat(30_000)}</p>`;
  expect(
    (await addItem(site, '/long', { '@type': 'Document', text: { data, encoding: 'utf-8' } })).text
      .data,
  ).toBe(data);
});

test('a refused request names its cause and leaves no file behind', async () => {
  const blobs = () => readdirSync(join(site.data, 'blobs'), { recursive: true });
  const before = blobs();
  const json = (body) => ({ method: 'POST', body: JSON.stringify(body) });
  const cases = [
    [json({ '@type': 'File', id: '@', file: inlineFile('new', 'a') }), 400, /invalid/],
    [
      json({ '@type': 'Image', image: inlineFile('no picture', 'a.png', 'image/png') }),
      400,
      /not an image/,
    ],
    [
      json({ '@type': 'File', file: { data: 'not base64!', encoding: 'base64' } }),
      400,
      /not base64/,
    ],
    [json({ '@type': 'File', file: inlineFile(bytes(3_100_000), 'a') }), 413, /limits.upload/],
    [form({ '@type': 'File', file: bytes(6_000_000) }), 413, /limits.upload/],
    [
      json({ '@type': 'Document', title: 'a', text: { data: 'x'.repeat(400_000) } }),
      413,
      /limits.body/,
    ],
    [form({ '@type': 'Document', title: 'x'.repeat(400_000) }), 413, /limits.body/],
    [{ method: 'POST', body: `{"data": "${'x'.repeat(100_000)}` }, 400, /No JSON/],
    [
      {
        method: 'POST',
        body: new Blob(
          ['--b\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\ncut'],
          { type: 'multipart/form-data; boundary=b' },
        ),
      },
      400,
      /multipart/,
    ],
  ];
  for (const [init, status, message] of cases) {
    const response = await site.request('/', ADMIN, init);
    expect([response.status, (await response.json()).message]).toEqual([
      status,
      expect.stringMatching(message),
    ]);
  }
  expect(blobs()).toEqual(before);
  await expect
    .poll(() => readdirSync(site.data).filter((name) => name.startsWith('upload')))
    .toEqual([]);
});

test('any JSON, cut anywhere, comes through the diverter unchanged', async () => {
  const text = fc.oneof(
    fc.string({ unit: fc.constantFrom('"', '\\', 'data', ':', ' ', 'é') }),
    fc.constant('\\"é'.repeat(30_000)),
  );
  const json = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('data', 'dat', 'data:', '"data'), tie('value')),
    ),
  })).value;
  const property = fc.asyncProperty(
    json,
    fc.constantFrom(1, 3, 50, 70_000),
    fc.constantFrom(0, 1),
    async (value, step, indent) => {
      const source = Buffer.from(JSON.stringify(value, null, indent));
      const size = Math.max(step, Math.ceil(source.length / 300));
      const uploads = new Uploads(tempFolder(), DEFAULT_LIMITS);
      const chunks = Array.from({ length: Math.ceil(source.length / size) }, (_, at) =>
        source.subarray(at * size, (at + 1) * size),
      );
      const kept = [];
      for await (const chunk of divertData(chunks, uploads)) kept.push(chunk);
      const parsed = JSON.parse(Buffer.concat(kept).toString());
      restoreText(
        parsed,
        uploads,
        () => false,
        () => {},
      );
      expect(JSON.stringify(parsed)).toBe(JSON.stringify(value));
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 150 });
});

test("base64 is read with any of JSON's escapes, wherever the stream is cut", async () => {
  const text = '\\u002B\\/8A\\r\\n\\u002bw\\u003d\\u003d';
  for (let at = 0; at <= text.length; at++) {
    const decoded = await buffer(decodeBase64([text.slice(0, at), text.slice(at)]));
    expect(decoded.toString('base64')).toBe('+/8A+w==');
  }
});

test.each([
  [{ data: 'SGk=', encoding: 'BASE64' }, 201, 2],
  [{ data: 'SGk=SGk=', encoding: 'base64' }, 400, undefined],
  [{ data: 'SGk=', encoding: { toString: 1 } }, 400, undefined],
])('the file %j is stored whole or refused', async (file, status, size) => {
  const made = await site.send('POST', '/', { '@type': 'File', file });
  expect([made.status, made.body.file?.size]).toEqual([status, size]);
});
