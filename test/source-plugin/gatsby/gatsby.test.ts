import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { buildSchema, lexicographicSortSchema, printSchema, validateSchema } from 'graphql';
import { expect, onTestFinished, test } from 'vitest';
import {
  downloadFolder,
  publisher,
  publishingResolvers,
  removeUnusedFiles,
} from '../../../source-plugin/gatsby/files/public-files.ts';
import {
  blockTypesOf,
  type PluginOptions,
  pluginSettings,
} from '../../../source-plugin/gatsby/options.ts';
import { readSite } from '../../../source-plugin/gatsby/read-site.ts';
import { typeOf } from '../../../source-plugin/gatsby/schema/field-types.ts';
import { schemaFor } from '../../../source-plugin/gatsby/schema/schema.ts';
import { safeFilename } from '../../../source-plugin/render/safe-filename.ts';
import { type Call, faultySite, pages, reply } from '../support/faulty-site.ts';
import { GATSBY_SDL } from '../support/gatsby-query.ts';

const blockTypes = [blockTypesOf({})];

const serveFiles = (call: Call) =>
  /@@(images|download)/.test(call.url.pathname) && reply(call, 200, 'bytes');

async function setUp(fault: (call: Call) => unknown = serveFiles) {
  const content = pages();
  const { url, calls } = await faultySite(content, fault);
  const folder = await mkdtemp(join(tmpdir(), 'dexgate-gatsby-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const warnings: string[] = [];

  async function build(options: Partial<PluginOptions> = {}, isDecodable = async () => true) {
    const given = { baseUrl: url, retries: 0, cache: undefined, imageFormats: [], ...options };
    const { model, nodes, digests, samples } = await readSite(pluginSettings(given, folder), {
      folder: downloadFolder(folder),
      pathPrefix: '',
      imageScale: options.imageScale,
      isDecodable,
      warn: (text) => warnings.push(text),
    });
    await removeUnusedFiles(folder, [digests.values()]);
    const at = (path: string) => nodes.find(({ id }) => id === url + path);
    const files = nodes.filter(({ internal }) => internal.type === 'File');
    return { nodes, files, at, model, sdl: schemaFor(samples, [model], blockTypes) };
  }

  const scale = (width: number) => ({
    width,
    height: width / 2,
    download: `${url}/pic/@@images/${width}.png`,
  });
  const scales = { icon: scale(32), preview: scale(400), large: scale(800), huge: scale(1000) };
  const image = { ...scale(1000), filename: 'a b.png', scales };
  return { url, calls, content, folder, warnings, build, image };
}

test('any fields on any types give a valid schema, the same from samples as from all nodes', async () => {
  const { content, build } = await setUp();
  const name = fc.oneof(
    fc.constantFrom('text', 'image', 'nodes', 'fields', '__a', 'a.b', '_body', '@seo'),
    fc.string(),
  );
  const type = fc.oneof(
    fc.constantFrom('Document', 'Content', 'Components', 'Site', 'Body', 'Picture', 'Teaser Block'),
    fc.string(),
  );
  const items = fc.array(fc.tuple(type, fc.dictionary(name, fc.jsonValue({ maxDepth: 2 }))));
  const property = fc.asyncProperty(items, async (list) => {
    content.clear();
    for (const [n, [kind, fields]] of list.entries())
      content.set(`/p${n}`, { ...fields, '@type': kind });
    const { sdl, nodes, model } = await build();
    const [schema, fromAll] = [sdl, schemaFor(nodes, [model], blockTypes)].map((text) =>
      lexicographicSortSchema(buildSchema(GATSBY_SDL + text)),
    );
    expect(validateSchema(schema)).toEqual([]);
    expect(printSchema(schema)).toBe(printSchema(fromAll));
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
        '<a href="https://else.test/">5</a><img src="/static/plone-\\w+/a-b.png" [^<]*$',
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

test('text.react has the shape that react-serialize reads, and links give backlinks', async () => {
  const { url, content, build, image } = await setUp();
  const src = `${url}/pic/@@images/image/preview`;
  const data = `<p class="a" style="text-align: left" onclick="x()"><a href="${url}/b#top">1 &amp; 2</a><img src="${src}"></p><script>x()</script>`;
  content.set('/b', {}).set('/pic', { '@type': 'Image', image });
  content.set('/a', { text: { data, 'content-type': 'text/html' } });
  const { at } = await build();
  const children = [
    { type: 'Link', props: { to: '/b/#top', children: ['1 & 2'] } },
    { type: 'Img', props: { src: '/pic/', width: '400', height: '200', 'data-download': src } },
  ];
  const props = { className: 'a', style: { textAlign: 'left' }, children };
  expect(at('/a')?.text).toMatchObject({
    react: JSON.stringify([{ type: 'p', props }]),
    html: expect.stringContaining('width="400" height="200"'),
    nodes: [`${url}/b`, `${url}/pic`],
  });
  expect(at('/b')?._backlinks).toEqual(['/a/']);
  expect(at('/pic')?._backlinks).toEqual(['/', '/a/']);
});

test('the model declares types that have no items, and data declares nested fields', async () => {
  const properties = {
    seats: { type: 'integer' },
    portrait: { type: 'object', factory: 'Image' },
    topics: { type: 'array', items: { type: 'string', factory: 'Choice' } },
    text: { type: 'string' },
  };
  const { content, build } = await setUp((call) => {
    if (call.url.pathname === '/@types') return reply(call, 200, [{ '@id': `${call.url}/talk` }]);
    return call.url.pathname === '/@types/talk' && reply(call, 200, { properties });
  });
  content.set('/a', { rows: [{ 'unit-price': 1.5 }] });
  const { sdl } = await build();
  expect(sdl).toMatch(
    /type PloneTalk [^}]*portrait: File @link\nseats: Int\ntextField: String\ntopics: \[PloneTerm\]/,
  );
  expect(sdl).toContain('unit_price: Float @proxy(from: "unit-price")');
});

test('a second build gives the same nodes, downloads nothing and drops unused files', async () => {
  const { calls, content, folder, build, image } = await setUp();
  content.set('/pic', { portrait: image, rows: [{ picture: image }] });
  const digests = async () => (await build()).nodes.map(({ internal }) => internal.contentDigest);
  const first = await digests();
  expect(await readdir(downloadFolder(folder))).toHaveLength(2);

  calls.length = 0;
  expect(await digests()).toEqual(first);
  expect(calls.filter(({ url }) => url.pathname.includes('@@'))).toEqual([]);

  content.clear();
  await build();
  expect(await readdir(downloadFolder(folder))).toEqual([]);
});

test('a file is in the built site only from a query for its URL until its item goes', async () => {
  const { content, folder, build, image } = await setUp();
  content.set('/pic', { image });
  const [file] = (await build()).files;
  expect(await readdir(folder)).toEqual(['.cache']);

  const resolve = publishingResolvers(publisher(folder, () => undefined)).File?.publicURL?.resolve;
  await resolve?.({ ...file }, {}, {}, { fieldName: 'publicURL' });
  const published = () => readdir(join(folder, 'public/static'), { recursive: true });
  expect(await published()).toEqual([
    file?.internal.contentDigest,
    expect.stringMatching(/a-b.png$/),
  ]);

  content.clear();
  await build();
  expect(await published()).toEqual([]);
});

test('imageScale takes that scale in place of the original', async () => {
  const { url, content, build, image } = await setUp();
  content.set('/pic', { image });
  const { files, at } = await build({ imageScale: 'large' });
  expect(files).toMatchObject([
    { id: at('/pic')?.image, url: `${url}/pic/@@images/800.png`, width: 800 },
  ]);
});

test('an image that cannot be scaled is a warning, and is shown whole', async () => {
  const { content, warnings, build, image } = await setUp((call) =>
    /[48]00\.png/.test(call.url.pathname) ? reply(call, 500) : serveFiles(call),
  );
  content.set('/pic', { image });
  await build({ imageScale: 'large' });
  expect((await build({ imageScale: 'large' })).files).toMatchObject([
    { width: 1000, srcSet: null },
  ]);
  expect(warnings[0]).toContain('/pic/');
});

test('an image that cannot be decoded is kept from sharp, in later builds too', async () => {
  const { content, warnings, build, image } = await setUp();
  content.set('/pic', { image });
  await build({}, async () => false);
  expect((await build()).files).toMatchObject([{ extension: 'bin', filename: 'a b.png' }]);
  expect(warnings[0]).toContain('/pic/');
});

test('transientTypes shows a change that leaves no trace in the listing', async () => {
  let visitors = 0;
  const { url, content, build } = await setUp(
    (call) =>
      call.url.pathname === '/a' &&
      reply(call, 200, { '@id': `${url}/a`, '@type': 'Poll', visitors }),
  );
  content.set('/a', { '@type': 'Poll' });
  visitors = 2;
  expect((await build({ transientTypes: ['Poll'] })).at('/a')).toMatchObject({ visitors: 2 });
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
