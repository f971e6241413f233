// Seeded edits over the REST API, which Plone and Dexgate both speak.
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect } from 'vitest';
import { openMirror } from '../../server/app/mirror.ts';
import { checkSite, mirrorSite } from '../../server/index.ts';
import { Site } from '../../server/site/site.ts';
import { fakeAstro } from '../source-plugin/support/fake-astro.ts';
import { fakeGatsby } from '../source-plugin/support/fake-gatsby.ts';
import { collect } from '../source-plugin/support/faulty-site.ts';
import { everything } from './everything.ts';
import { cleanUps, html, inlineFile, tempFolder } from './files.ts';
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
  // Plone makes an item of this name its folder's default page.
  frontPage: ({ page }) => ['PATCH', page?.path, { id: 'index_html' }],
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

/** Gives whether upstream made the edit. */
async function edit(upstream, admin, nodes, name, picks, word) {
  // Language folders and what they hold refuse most edits.
  const items = nodes
    .map((node) => ({
      ...node,
      '@id': node.id,
      '@type': node._type,
      path: node._path.slice(0, -1),
    }))
    .filter(({ path }) => path && !/^\/(en|de)(\/|$)/.test(path))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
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
  return path !== undefined && (await upstream.send(method, path || '/', body, admin)).status < 300;
}

/** By path, since Plone's catalog gives a new item a random place among the others. */
async function filesOf(site, items) {
  const files = {};
  for (const [path, { file }] of Object.entries(items))
    if (file) files[path] = await (await site.request(file.url, ADMIN)).text();
  return files;
}

/** A model that has grown may have fields that no item fills any more. */
async function contentOf(mirror) {
  const items = await everything(mirror, ADMIN, { brief: true });
  const isFilled = ([, value]) => value !== null && value.length !== 0;
  const filled = Object.entries(items).map(([path, item]) => [
    path,
    Object.fromEntries(Object.entries(item).filter(isFilled)),
  ]);
  const menu = await mirror.query('{ navigation(depth: 2) { path children { path } } }');
  return { items: Object.fromEntries(filled), files: await filesOf(mirror, items), menu };
}

const publicPaths = async (mirror) =>
  (await mirror.rest('/@search?b_size=500')).items
    .map((item) =>
      `${decodeURIComponent(item['@id'].slice(mirror.url.length))}/`.replace('#', '%23'),
    )
    .sort();

/** A mirror that goes on running, so that all but its first sync are polls. */
export async function pollingMirror(config) {
  const site = new Site(config.data);
  cleanUps.push(() => site.close());
  const mirror = await openMirror(site, config);
  return (depth = 'poll') => mirror.sync(depth);
}

/** Plone's `modified` counts whole seconds, so an item is read once more after this long. */
const SETTLE_MS = 2100;

/**
 * After each batch of edits, incremental runs must equal cold ones, and so must a polling mirror
 * within the polls that docs/mirror.md names. Pages need `volto.blocks`.
 */
export async function expectIncrementalEqualsCold(url, auth, { seed, batches, isPlone = true }) {
  const [upstream, admin] = [clientOf(url), basic(auth.username, auth.password)];
  const [cache, editorsCache] = [tempFolder(), tempFolder()];
  const names = [...Object.keys(EDITS), 'page', 'publish', 'publish', 'retract', 'retitle'];
  const step = fc.tuple(fc.constantFrom(...names), fc.tuple(fc.nat(), fc.nat(), fc.nat()));
  const steps = fc.sample(step, { seed, numRuns: OPENING.length + batches * 4, unbiased: true });
  const source = { baseUrl: url, onWarning() {} };
  const views = [];
  for (const credentials of [{}, { auth }]) {
    const configFor = () => ({
      data: tempFolder(),
      mirror: { url, ...credentials },
      fileText: false,
      onWarning() {},
    });
    const [exact, polled] = [configFor(), configFor()];
    const poll = await pollingMirror(polled);
    await Promise.all([mirrorSite(exact), poll()]);
    const served = [exact, polled].map(({ data }) => startSite(undefined, { data }));
    views.push({ configFor, exact, poll, mirrors: await Promise.all(served) });
  }
  const [astro, gatsby] = [fakeAstro(), await fakeGatsby()];

  let made = 0;
  for (const [index, [name, picks]] of steps.entries()) {
    const nodes = await collect({ ...source, auth, cache: editorsCache });
    made += await edit(upstream, admin, nodes, OPENING[index] ?? name, picks, `w${1000 + index}`);
    if (index < OPENING.length - 1 || (index - OPENING.length + 1) % 4 !== 0) continue;
    const context = `after step ${index}`;
    const publicNodes = await collect(source);
    for (const { poll, mirrors } of views) {
      await poll();
      const wanted = publicNodes.map((node) => node._path).sort();
      expect(await publicPaths(mirrors[1]), `one poll ${context}`).toEqual(wanted);
    }
    const settling = sleep(isPlone ? SETTLE_MS : 0);
    expect(await collect({ ...source, cache }), context).toEqual(publicNodes);
    expect(await collect({ ...source, auth, cache }), context).toEqual(
      await collect({ ...source, auth }),
    );

    const [coldAstro, coldGatsby] = [fakeAstro(), await fakeGatsby()];
    for (const build of [astro, coldAstro]) await build.load(source);
    expect(astro.entries, context).toEqual(coldAstro.entries);
    for (const build of [gatsby, coldGatsby]) await build.start(source);
    expect(gatsby.outcome(), context).toEqual(coldGatsby.outcome());

    await settling;
    for (const { configFor, exact, poll, mirrors } of views) {
      const config = configFor();
      await Promise.all([mirrorSite(exact), mirrorSite(config), poll('review')]);
      const fresh = await startSite(undefined, { data: config.data });
      const wanted = await contentOf(fresh);
      await fresh.close();
      for (const [at, mirror] of mirrors.entries()) {
        expect(await contentOf(mirror), `${at ? 'polled' : 'exact'} ${context}`).toEqual(wanted);
        expect((await checkSite({ data: mirror.data })).faults).toEqual([]);
      }
    }
  }
  expect(made).toBeGreaterThan(steps.length / 2);
}
