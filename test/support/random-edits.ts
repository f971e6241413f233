// Seeded edits over the REST API, which Plone and Dexgate both speak.
import fc from 'fast-check';
import { expect } from 'vitest';
import { checkSite, mirrorSite } from '../../server/index.ts';
import { collect } from '../source-plugin/support/faulty-site.ts';
import { everything } from './everything.ts';
import { html, inlineFile, tempFolder } from './files.ts';
import { ADMIN, basic, clientOf, startSite } from './site.ts';

const teaser = (target) => ({
  '@type': 'teaser',
  overwrite: false,
  href: [{ '@id': target['@id'] }],
});

const EDITS = {
  folder: ({ folder, word }) => ['POST', folder.path, { '@type': 'Folder', title: word }],
  page: ({ folder, word }) => ['POST', folder.path, { '@type': 'Document', title: word }],
  file: ({ folder, word }) => [
    'POST',
    folder.path,
    { '@type': 'File', file: inlineFile(word, `${word}.txt`, 'text/plain') },
  ],
  collection: ({ word }) => [
    'POST',
    '',
    {
      '@type': 'Collection',
      title: word,
      sort_on: 'sortable_title',
      query: [
        { i: 'portal_type', o: 'plone.app.querystring.operation.selection.any', v: ['Document'] },
      ],
    },
  ],
  retitle: ({ item, word }) => ['PATCH', item.path, { title: word }],
  replaceFile: ({ file, word }) => [
    'PATCH',
    file?.path,
    { file: inlineFile(word, 'same.txt', 'text/plain') },
  ],
  relate: ({ page, item }) => ['PATCH', page?.path, { relatedItems: [item.UID] }],
  link: ({ page, item }) => [
    'PATCH',
    page?.path,
    { text: html(`<a href="../resolveuid/${item.UID}">link</a>`) },
  ],
  tease: ({ page, item }) => [
    'PATCH',
    page?.path,
    { blocks: { t: teaser(item) }, blocks_layout: { items: ['t'] } },
  ],
  publish: ({ draft }) => ['POST', draft && `${draft.path}/@workflow/publish`, {}],
  retract: ({ published }) => ['POST', published && `${published.path}/@workflow/retract`, {}],
  expire: ({ page, flag }) => [
    'PATCH',
    page?.path,
    { effective: '2000-01-01T00:00:00+00:00', expires: flag ? '2001-01-01T00:00:00+00:00' : null },
  ],
  hide: ({ item, flag }) => ['PATCH', item.path, { exclude_from_nav: flag }],
  paginate: ({ folder, flag }) => [
    'PATCH',
    folder.path || undefined,
    { nextPreviousEnabled: flag },
  ],
  rename: ({ item, word }) => ['PATCH', item.path, { id: word }],
  move: ({ item, folder }) => [
    'POST',
    `${folder.path}/`.startsWith(`${item.path}/`) ? undefined : `${folder.path}/@move`,
    { source: item['@id'] },
  ],
  reorder: ({ item }) => [
    'PATCH',
    item.path.replace(/\/[^/]*$/, ''),
    { ordering: { obj_id: item.path.split('/').at(-1), delta: 'top' } },
  ],
  remove: ({ item, flag }) => ['DELETE', flag ? item.path : undefined],
};

const OPENING = [
  'folder',
  'folder',
  'page',
  'page',
  'page',
  'file',
  'collection',
  'publish',
  'publish',
  'publish',
  'publish',
  'link',
  'tease',
  'relate',
];

async function edit(upstream, admin, name, picks, word) {
  const listed = (
    await upstream.rest('/@search?metadata_fields=UID&b_size=500&sort_on=path', admin)
  ).items;
  const items = listed
    .map((item) => ({ ...item, path: item['@id'].slice(upstream.url.length) }))
    .filter(({ path }) => path);
  const pick = (at, test, more = []) => {
    const choices = [...more, ...items.filter(test)];
    return choices[picks[at] % choices.length];
  };
  const isA = (type) => (item) => item['@type'] === type;
  const choices = {
    word,
    flag: picks[2] % 2 === 0,
    item: pick(0, () => true),
    folder: pick(1, isA('Folder'), [{ path: '' }]),
    page: pick(1, isA('Document')),
    file: pick(1, isA('File')),
    draft: pick(0, (item) => item.review_state === 'private'),
    published: pick(0, (item) => item.review_state === 'published'),
  };
  const [method, path, body] = EDITS[choices.item ? name : 'folder'](choices);
  if (path === undefined) return;
  const answer = await upstream.send(method, path || '/', body, admin);
  expect(answer.status, `${name} ${path}: ${JSON.stringify(answer.body)}`).toBeLessThan(300);
}

const filesOf = (site, items) =>
  Promise.all(
    Object.values(items)
      .filter((item) => item.file)
      .map(async ({ file }) => (await site.request(file.url, ADMIN)).text()),
  );

/** After each batch of edits, incremental runs must equal cold ones. Pages need `volto.blocks`. */
export async function expectIncrementalEqualsCold(url, auth, { seed, batches }) {
  const [upstream, admin] = [clientOf(url), basic(auth.username, auth.password)];
  const cache = tempFolder();
  const names = [...Object.keys(EDITS), 'page', 'publish', 'publish', 'retitle'];
  const step = fc.tuple(fc.constantFrom(...names), fc.tuple(fc.nat(), fc.nat(), fc.nat()));
  const steps = fc.sample(step, { seed, numRuns: OPENING.length + batches * 4, unbiased: true });
  const mirrors = [];
  const sync = (data, credentials) =>
    mirrorSite({ data, mirror: { url, ...credentials }, onWarning() {} });
  for (const credentials of [{}, { auth }]) {
    const data = tempFolder();
    await sync(data, credentials);
    mirrors.push({ credentials, mirror: await startSite(undefined, { data }) });
  }

  for (const [index, [name, picks]] of steps.entries()) {
    await edit(upstream, admin, OPENING[index] ?? name, picks, `w${1000 + index}`);
    if (index < OPENING.length - 1 || (index - OPENING.length + 1) % 4 !== 0) continue;
    const context = `after step ${index}`;
    const [publicNodes] = await Promise.all(
      [{}, { auth }].map(async (credentials) => {
        const cold = await collect({ baseUrl: url, ...credentials });
        expect(await collect({ baseUrl: url, cache, ...credentials }), context).toEqual(cold);
        return cold;
      }),
    );

    for (const { credentials, mirror } of mirrors) {
      const data = tempFolder();
      await Promise.all([sync(mirror.data, credentials), sync(data, credentials)]);
      const fresh = await startSite(undefined, { data });
      const [kept, made] = [
        await everything(mirror, ADMIN, { brief: true }),
        await everything(fresh, ADMIN, { brief: true }),
      ];
      expect(kept, context).toEqual(made);
      expect(await filesOf(mirror, kept)).toEqual(await filesOf(fresh, kept));
      const seen = (await mirror.rest('/@search?b_size=500')).items.map(
        (item) => `${item['@id'].slice(mirror.url.length)}/`,
      );
      expect(seen.sort(), context).toEqual(publicNodes.map((node) => node._path).sort());
      expect((await checkSite({ data: mirror.data })).faults).toEqual([]);
      await fresh.close();
    }
  }
}
