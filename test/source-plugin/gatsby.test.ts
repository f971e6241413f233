import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { buildSchema, validateSchema } from 'graphql';
import { expect, onTestFinished, test } from 'vitest';
import { removeUnusedAssets, safeFilename } from '../../source-plugin/gatsby/assets.ts';
import { typeOf } from '../../source-plugin/gatsby/field-types.ts';
import { readSite } from '../../source-plugin/gatsby/read-site.ts';
import { optionsSchema } from '../../source-plugin/options.ts';
import { type Call, faultySite, pages, reply } from './support/faulty-site.ts';

const GATSBY_SDL = `
  scalar Date scalar JSON
  interface Node { id: ID! }
  type Query { node: Node }
  directive @link(from: String) on FIELD_DEFINITION
  directive @proxy(from: String) on FIELD_DEFINITION
  directive @dateformat on FIELD_DEFINITION
  directive @dontInfer on OBJECT
  extend type PloneBreadcrumbs { id: ID! }
  extend type PloneNavigation { id: ID! }`;

const serveFiles = (call: Call) =>
  /@@(images|download)/.test(call.url.pathname) && reply(call, 200, 'bytes');

async function setUp(fault: (call: Call) => unknown = serveFiles) {
  const content = pages();
  const { url, calls } = await faultySite(content, fault);
  const folder = await mkdtemp(join(tmpdir(), 'dexgate-assets-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const warnings: string[] = [];

  async function build() {
    const inUse = new Set<string>();
    const store = { folder, inUse, pathPrefix: '', warn: (text: string) => warnings.push(text) };
    const data = await readSite(optionsSchema.parse({ baseUrl: url, retries: 0 }), store);
    await removeUnusedAssets(folder, inUse);
    return { ...data, at: (path: string) => data.nodes.find(({ id }) => id === url + path) };
  }

  const scale = (width: number) => ({ width, download: `${url}/pic/@@images/${width}.png` });
  const scales = { icon: scale(32), preview: scale(400), large: scale(800), huge: scale(1000) };
  const image = { ...scale(1000), filename: 'a b.png', scales };
  return { url, calls, content, folder, warnings, build, image };
}

test('any fields on any types give a valid schema', async () => {
  const { content, build } = await setUp();
  const name = fc.oneof(
    fc.constantFrom('text', 'image', 'nodes', 'fields', '__a', 'a.b'),
    fc.string(),
  );
  const type = fc.oneof(fc.constantFrom('Document', 'Content', 'Asset', 'Site'), fc.string());
  const items = fc.array(fc.tuple(type, fc.dictionary(name, fc.jsonValue({ maxDepth: 2 }))));
  const property = fc.asyncProperty(items, async (list) => {
    content.clear();
    for (const [n, [kind, fields]] of list.entries())
      content.set(`/p${n}`, { ...fields, '@type': kind });
    expect(validateSchema(buildSchema(GATSBY_SDL + (await build()).sdl))).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each<[unknown[], string]>([
  [[1, null], 'Int'],
  [[1, 2 ** 40], 'Float'],
  [['2024-05-01', '2024-05-01T10:00:00+00:00'], 'Date'],
  [['2024-05-01', 'soon'], 'String'],
  [[[], [{ token: 'a', title: 'A' }]], '[PloneTerm]'],
  [['a', ['a']], 'JSON'],
  [[null, []], 'JSON'],
])('the values %j have the type %s', (values, type) => {
  expect(typeOf(values)).toBe(type);
});

test('a stock name with another meaning gets a suffix', async () => {
  const { content, build } = await setUp();
  content.set('/a', { text: 'plain', start: 3, nodes: 7 });
  const node = (await build()).at('/a');
  expect(node).toMatchObject({ textField: 'plain', startField: 3, nodesField: 7, nodes: [] });
  expect(node).not.toHaveProperty('text');
});

test('rich text is sanitised and points into the built site', async () => {
  const { url, content, build, image } = await setUp();
  const data =
    `<a href="${url}/pic#top" onclick="x()">1</a><a href="../resolveuid/uid-pic">2</a>` +
    `<a href="${url}/private">3</a><a href="javascript:x()">4</a><a href="https://else.test/">5</a>` +
    `<script>x()</script><img src="${url}/private/@@images/image"><img src="${url}/pic/@@images/x.png">`;
  content.set('/pic', { image }).set('/a', { bio: { data, 'content-type': 'text/html' } });
  expect((await build()).at('/a')?.bio).toHaveProperty(
    'html',
    expect.stringMatching(
      '^<a href="/pic/#top">1</a><a href="/pic/">2</a><a>3</a><a>4</a>' +
        '<a href="https://else.test/">5</a><img src="/static/plone/\\w+/a-b.png" [^<]*$',
    ),
  );
});

test('blocks link the items that they name', async () => {
  const { url, content, build } = await setUp();
  const teaser = { '@type': 'teaser', href: [{ '@id': `${url}/b` }], more: ['/b#x', '/gone'] };
  content.set('/b', {}).set('/a', { blocks: { teaser } });
  expect((await build()).at('/a')).toMatchObject({
    blocks: [{ links: [{ href: '/b/' }, { url: '/b#x', href: '/b/#x' }] }],
    blocks_nodes: [`${url}/b`],
  });
});

test('a second build gives the same nodes, downloads nothing and drops unused files', async () => {
  const { calls, content, folder, build, image } = await setUp();
  content.set('/pic', { portrait: image });
  const first = await build();
  const keys = await readdir(folder);
  expect(keys).toHaveLength(3);
  expect(await readFile(join(folder, String(keys[0]), 'a-b.png'), 'utf8')).toBe('bytes');

  calls.length = 0;
  expect((await build()).nodes).toEqual(first.nodes);
  expect(calls.filter(({ url }) => url.pathname.includes('@@'))).toEqual([]);

  content.clear();
  await build();
  expect(await readdir(folder)).toEqual([]);
});

test('an image that cannot be scaled is a warning, and is shown whole', async () => {
  const { content, warnings, build, image } = await setUp((call) =>
    /[48]00\.png/.test(call.url.pathname) ? reply(call, 500) : serveFiles(call),
  );
  content.set('/pic', { image });
  expect((await build()).at('/pic')?.image).toMatchObject({
    publicURL: expect.any(String),
    srcSet: null,
  });
  expect(warnings[0]).toContain('/pic/');
});

test('an upload becomes one path segment that a host will not run', () => {
  const names = ['../../a.pdf', 'a.HTML', 'a.php.png', 'a.svg', '..', '.htaccess'];
  expect(names.map((name) => safeFilename(name, false))).toEqual([
    'file------a.pdf',
    'a-HTML.bin',
    'a-php.png',
    'a-svg.bin',
    'file-',
    'file.htaccess',
  ]);
  const isSegment = (name: string) => /^\w[\w-]*(\.[\w-]+)?$/.test(safeFilename(name, true));
  fc.assert(fc.property(fc.oneof(fc.string(), fc.string({ unit: 'binary' })), isSegment), {
    seed: 1,
  });
});
