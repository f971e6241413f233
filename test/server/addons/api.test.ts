import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { checkSite, defineAddon, serve } from '../../../server/index.ts';
import { dexgate } from '../../support/cli.ts';
import { folderOf, html, tempFolder } from '../../support/files.ts';
import { ADMIN, addItem, addUser, startSite } from '../../support/site.ts';

const [, example] = /```ts\n(.*?)```/s.exec(readFileSync('docs/addons.md', 'utf8'));
const folder = folderOf({
  'config.ts': example.replace("'dexgate'", JSON.stringify(resolve('server/index.ts'))),
});
const { default: config } = await import(join(folder, 'config.ts'));

test("the manual's add-on works", async () => {
  const site = await startSite(undefined, config);
  const fields = {
    '@type': 'Review',
    title: ' Good ',
    isbn: '978-0-00-000000-2',
    stars: 5,
    text: html('Fine'),
  };
  expect(await addItem(site, '/good', fields)).toMatchObject({
    title: 'Good',
    isbn: 'urn:isbn:9780000000002',
    minutes: 1,
    praised: true,
  });
  expect(
    await site.error(
      'mutation { updateReview(path: "/good", input: { isbn: "1" }) { id } }',
      {},
      ADMIN,
    ),
  ).toMatch(/13 digits/);
  const praised = () =>
    site.query('{ allReview(where: { praised: { eq: true } }) { nodes { minutes } } }', {}, ADMIN);
  expect((await praised()).allReview.nodes).toEqual([{ minutes: 1 }]);
  await site.send('PATCH', '/good', { stars: 2 });
  expect((await praised()).allReview.nodes).toEqual([]);
  expect(await site.rest('/@reviews/2', ADMIN)).toEqual({
    '@id': `${site.url}/@reviews/2`,
    count: 1,
  });
  expect((await site.request('/@reviews/2', await addUser(site, 'mia'))).status).toBe(401);
});

test('a store opens without its add-on, whose indexes then catch up', async () => {
  const first = await startSite(undefined, config);
  await addItem(first, '/good', { '@type': 'Review', stars: 1 });
  await first.close();
  const without = await startSite(undefined, { data: first.data });
  expect((await without.send('PATCH', '/good', { stars: 5 })).status).toBe(204);
  await without.close();
  expect((await checkSite({ data: first.data })).faults).toEqual([]);
  const again = await startSite(undefined, { ...config, data: first.data });
  expect((await again.rest('/@search?praised=1', ADMIN)).items_total).toBe(1);
});

test('an item that a resolver read as a Manager does not reach a visitor', async () => {
  const resolvers = { Query: { peek: (_, __, site) => site.asManager().get('/draft') } };
  const addon = defineAddon({
    name: 'peek',
    graphql: [{ typeDefs: 'extend type Query { peek: Content }', resolvers }],
  });
  const site = await startSite(undefined, { addons: [addon] });
  await addItem(site, '/draft');
  expect(await site.query('{ peek { path } }')).toEqual({ peek: null });
  await site.send('POST', '/draft/@workflow/publish', {});
  expect(await site.query('{ peek { path } }')).toEqual({ peek: { path: '/draft' } });
});

test("another site's form cannot use a password that the browser remembers", async () => {
  const site = await startSite();
  const post = async (path, headers) =>
    (
      await site.request(
        path,
        { ...ADMIN, 'Content-Type': 'text/plain', ...headers },
        { method: 'POST', body: '{"@type":"Folder","title":"x"}' },
      )
    ).status;
  expect(await post('/', { Origin: 'https://other.example' })).toBe(403);
  expect(await post('/', { Origin: 'null', 'Sec-Fetch-Site': 'cross-site' })).toBe(403);
  expect(await post('/graphql', { Origin: 'https://other.example' })).toBe(403);
  expect(await post('/', { Origin: site.url })).toBe(201);
});

test('a bad add-on is named before anything is served', async () => {
  expect(() => defineAddon({ name: 'x', routes: [{ method: 'GET', path: '@x' }] })).toThrow(
    /@x needs a permission/,
  );
  const graphql = [{ typeDefs: 'extend type Query { x: Nothing }', resolvers: {} }];
  await expect(
    serve({ data: tempFolder(), port: 0, addons: [{ name: 'x', graphql }] }),
  ).rejects.toThrow(/Nothing/);
  const run = (name) => dexgate(['schema', '--addon', name], { cwd: tempFolder() });
  expect((await run('books')).stdout).toContain('type TocEntry');
  expect(await run('book')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no add-on "book"'),
  });
});
