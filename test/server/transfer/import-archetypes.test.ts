// Content of Plone 4, in the shapes that collective.exportimport and plone.restapi give it.
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { exportSite } from '../../../server/index.ts';
import { folderOf, inlineFile, tempFolder, uid } from '../../support/files.ts';
import { pathsOf, startSite } from '../../support/site.ts';

const OLD = 'http://old.example/Plone';
const item = (path, type, more) => ({
  '@id': OLD + path,
  '@type': type,
  UID: uid(path),
  title: path,
  review_state: 'published',
  ...more,
});
const typed = (data, type = 'text/plain') => ({ 'content-type': type, data });
const criterion = (i, operation, v) => ({
  i,
  o: `plone.app.querystring.operation.${operation}`,
  v,
});

test('texts, files and references are read in their Archetypes shapes', async () => {
  const common = { effectiveDate: null, description: typed('A < B'), rights: typed('') };
  const site = await startSite(
    folderOf({
      'Plone.json': [
        item('/page', 'Document', {
          ...common,
          text: typed('<p>Hello</p>'),
          creators: ['ann', ''],
          tableContents: true,
        }),
        item('/news', 'News Item', { ...common, imageCaption: 'A quay' }),
        item('/custom', 'Brochure', {
          ...common,
          relatedItems: [`${OLD}/page`],
          file: { 'content-type': 'text/plain', download: `${OLD}/x`, filename: null, size: 0 },
        }),
      ],
    }),
  );
  expect(site.warnings).toEqual([expect.stringContaining('type Brochure')]);
  expect(await site.rest('/page')).toMatchObject({
    description: 'A < B',
    text: { data: '<p>Hello</p>' },
    creators: ['ann'],
    table_of_contents: true,
  });
  expect((await site.rest('/news')).image_caption).toBe('A quay');
  expect(await site.rest('/custom')).toMatchObject({
    description: 'A < B',
    file: null,
    relatedItems: [{ title: '/page' }],
  });
});

test("Plone 4's links to pictures and downloads lead to them", async () => {
  const create = { width: 900, height: 600, channels: 3, background: 'navy' };
  const png = await sharp({ create }).png().toBuffer();
  const picture = `resolveuid/${uid('/pic.png')}`;
  const hashed = '@@images/0b1c2d3e-1111-2222-3333-444455556666.png';
  const links = {
    [`${picture}/image_preview`]: '/pic.png/@@images/image/preview',
    [`../${picture}/image_gone`]: '/pic.png/@@images/image',
    [`${OLD}/${picture}/${hashed}`]: '/pic.png/@@images/image',
    '../pic.png/image': '/pic.png/@@images/image',
    'pic.png/image_mini': '/pic.png/@@images/image/mini',
    '/pic.png/image_thumb': '/pic.png/@@images/image/thumb',
    '/Plone/pic.png/image_view_fullscreen': '/pic.png/@@images/image',
    [`${OLD}/f/a.pdf/at_download/file`]: '/f/a.pdf/@@download/file',
    [`resolveuid/${uid('/f/a.pdf')}/at_download/file#page=2`]: '/f/a.pdf/@@download/file#page=2',
    'a.pdf/download': '/f/a.pdf/@@download',
    '../f/image': '/f/image',
  };
  const foreign = ['https://other.example/pic.png/image_mini', 'gone/image_mini', '/f/image'];
  const anchors = [...Object.keys(links), ...foreign].map((url) => `<a href="${url}">x</a>`);
  const site = await startSite(
    folderOf({
      'Plone.json': [
        item('/pic.png', 'Image', { image: inlineFile(png, 'pic.png', 'image/png') }),
        item('/f', 'Folder'),
        item('/f/image', 'Document'),
        item('/f/a.pdf', 'File', { file: inlineFile('%PDF', 'a.pdf', 'application/pdf') }),
        item('/f/page', 'Document', { text: typed(anchors.join(''), 'text/html') }),
      ],
    }),
  );
  const { data } = (await site.rest('/f/page')).text;
  const served = [...data.matchAll(/href="(.*?)"/g)].map(([, url]) => url.replace(site.url, ''));
  expect(served).toEqual([...Object.values(links), ...foreign]);
  for (const path of [...Object.values(links), `/pic.png/${hashed}`])
    expect([path, (await site.request(path)).status]).toEqual([path, 200]);
});

test('a Topic lists its results, within its limit and those of its parent', async () => {
  const topic = (path, query, more) =>
    item(path, 'Topic', { acquireCriteria: false, limitNumber: false, query, ...more });
  const site = await startSite(
    folderOf({
      'Plone.json': [
        ...['/a', '/b', '/c'].map((path) => item(path, 'News Item', { subjects: [path] })),
        item('/d', 'Document', { subjects: ['/a'] }),
        topic('/news', [criterion('portal_type', 'selection.any', ['News Item'])], {
          sort_on: 'sortable_title',
          sort_reversed: true,
          limitNumber: true,
          itemCount: 2,
        }),
        topic('/news/sub', [criterion('Subject', 'selection.any', ['/a', '/b'])], {
          acquireCriteria: true,
        }),
        topic('/bare'),
      ],
    }),
  );
  expect(site.warnings).toContainEqual(expect.stringMatching(/\/bare: .*criteria/));
  const folder = tempFolder();
  await exportSite(folder, { data: site.data });
  for (const each of [site, await startSite(folder)]) {
    const results = async (path) =>
      pathsOf(
        (await each.query(`{ topic(path: "${path}") { results { nodes { path } } } }`)).topic
          .results,
      );
    expect(await results('/news')).toEqual(['/c', '/b']);
    expect(await results('/news/sub')).toEqual(['/b', '/a']);
  }
});
