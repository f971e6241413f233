// Where an import cannot tell which workflow governs an item, it takes the most closed reading.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Model } from '../../../schema/model.ts';
import { stockModel } from '../../../schema/types/stock.ts';
import { STOCK_WORKFLOWS } from '../../../schema/workflows/stock.ts';
import { defineWorkflow, exportSite, importSite } from '../../../server/index.ts';
import { stateOf } from '../../../server/site/security/workflow.ts';
import { closedReading } from '../../../server/transfer/import/closed-reading.ts';
import { readPloneItem } from '../../../server/transfer/plone-item.ts';
import { dexgate } from '../../support/cli.ts';
import { exportOf, folderOf, tempFolder, uid } from '../../support/files.ts';
import { addUser, startSite } from '../../support/site.ts';

const SIMPLE = 'simple_publication_workflow';

/** The steps are `[workflow, state]`, oldest first. */
const inState = (review_state, ...steps) => ({
  review_state,
  workflow_history: Object.fromEntries(
    steps.map(([workflow, state = review_state], at) => [
      workflow,
      [{ review_state: state, time: `202${at}-01-01T00:00:00+00:00` }],
    ]),
  ),
});
const file = (...steps) => ({ '@type': 'File', ...inState(null, ...steps) });
const defaultIs = (id) =>
  folderOf({
    'workflows.xml': `<object><bindings><default><bound-workflow workflow_id="${id}"/></default></bindings></object>`,
  });
const staffWorkflow = (...roles) =>
  defineWorkflow({
    id: 'staff',
    initialState: 'published',
    states: { published: { permissions: { View: roles } } },
  });
const seen = async (site, viewer) =>
  (await site.rest('/@search?b_size=100', viewer)).items
    .map((item) => item['@id'].slice(site.url.length))
    .filter((path) => path.length > 1)
    .sort();

const SURE = {
  '/open': inState('published', [SIMPLE]),
  '/open/file': file(),
  '/open/once-in-workflow': file([SIMPLE, 'private']),
  '/open/no-history': {},
  '/open/community': inState('pending', ['plone_workflow']),
  '/open/external': inState('external', ['intranet_workflow']),
  '/open/moved-out': inState('published', ['intranet_workflow', 'internal'], [SIMPLE]),
  '/intranet': inState('pending', ['intranet_workflow']),
  '/intranet/file': file(),
  '/simple': inState('pending', [SIMPLE]),
  '/staff/file': file(),
};
const IN_DOUBT = {
  '/staff': inState('published', ['staff']),
  '/staff/no-history': {},
  '/no-history': { review_state: 'pending' },
  '/both': inState('pending', ['intranet_workflow'], ['plone_workflow']),
  '/both-unknown': inState('published', ['staff'], [SIMPLE]),
  '/moved-in': inState('published', [SIMPLE, 'private']),
  '/moved-back': inState('published', [SIMPLE], ['intranet_workflow', 'private']),
  '/moved-file': file(['intranet_workflow', 'internal']),
  '/odd-state': { review_state: 'restricted' },
  '/chained': {
    workflow_history: { [SIMPLE]: [{ review_state: 'published' }], secrecy: [{ level: 'high' }] },
  },
};
const ITEMS = { ...SURE, ...IN_DOUBT };
const PUBLIC = Object.keys(SURE)
  .filter((path) => path.startsWith('/open'))
  .sort();
const asList = (items) =>
  Object.entries(items).map(([path, data]) => ({
    '@id': `http://old.example/Plone${path}`,
    '@type': 'Document',
    UID: uid(path),
    review_state: 'published',
    ...data,
  }));

describe.each([
  ['no profile', []],
  ['a profile whose default is plone_workflow', [defaultIs('plone_workflow')]],
])('with %s', (_, profiles) => {
  test.each([
    ['plone.exportimport', exportOf(ITEMS)],
    ['collective.exportimport', folderOf({ 'Plone.json': asList(ITEMS) })],
  ])('%s: only what is surely public is public, also after an export', async (_, source) => {
    const site = await startSite(source, { profiles });
    expect(await seen(site)).toEqual(PUBLIC);
    expect(site.summary.inDoubt).toBe(Object.keys(IN_DOUBT).length);
    expect(await importSite(source, { data: site.data, profiles, onWarning() {} })).toMatchObject({
      updated: 0,
    });
    const folder = tempFolder();
    await exportSite(folder, { data: site.data });
    expect(await seen(await startSite(folder))).toEqual(PUBLIC);
  });
});

test('an item follows the workflow that its history names, whatever is bound later', async () => {
  const { data, close } = await startSite(exportOf(SURE));
  await close();
  const site = await startSite(undefined, { data, profiles: [defaultIs('plone_workflow')] });
  expect(await seen(site, await addUser(site, 'member'))).toEqual(
    expect.arrayContaining(['/intranet', '/intranet/file']),
  );
  expect((await site.send('POST', '/intranet/@workflow/reject', {})).body.review_state).toBe(
    'internal',
  );
  expect((await seen(site)).filter((path) => /^\/(intranet|simple)/.test(path))).toEqual([]);
});

test('an export without histories does not open what an earlier one closed', async () => {
  const site = await startSite(exportOf({ '/staff': IN_DOUBT['/staff'] }));
  await site.close();
  const again = await startSite(folderOf({ 'a.json': asList({ '/staff': {} }) }), {
    data: site.data,
  });
  expect(await seen(again)).toEqual([]);
});

test.each([
  ['an unknown workflow', 'staff', {}],
  ['a workflow that starts in public', 'plone_workflow', { review_state: undefined }],
  ['an unknown workflow, and no state', 'staff', { review_state: undefined }],
])('a type that is bound to %s is closed', async (_, workflow, data) => {
  const site = await startSite(exportOf({ '/a': data }), { profiles: [defaultIs(workflow)] });
  expect([await seen(site), site.summary.inDoubt]).toEqual([[], 1]);
});

test.each([
  [['Anonymous'], ['/staff', '/staff/file']],
  [['Member'], []],
])('a definition settles it: View for %s', async (roles, paths) => {
  const source = exportOf({ '/staff': IN_DOUBT['/staff'], '/staff/file': file() });
  const { data, close } = await startSite(source);
  await close();
  const site = await startSite(source, { data, workflows: [staffWorkflow(...roles)] });
  expect([await seen(site), site.summary.inDoubt]).toEqual([paths, 0]);
});

test("without a history, the site's own closed workflow leaves no doubt", async () => {
  const site = await startSite(exportOf({ '/a': {} }), {
    workflows: [staffWorkflow('Member')],
    profiles: [defaultIs('staff')],
  });
  expect([await seen(site), site.summary.inDoubt]).toEqual([[], 0]);
});

test('publishing settles it too, and that survives an export', async () => {
  const paths = ['/both', '/both-unknown', '/staff'];
  const site = await startSite(exportOf(Object.fromEntries(paths.map((p) => [p, IN_DOUBT[p]]))));
  await site.send('POST', '/both/@workflow/publish_externally', {});
  for (const path of paths.slice(1)) await site.send('POST', `${path}/@workflow/publish`, {});
  expect(await seen(site)).toEqual(paths);
  const folder = tempFolder();
  await exportSite(folder, { data: site.data });
  expect(await seen(await startSite(folder))).toEqual(paths);
});

test('the summary says how many items are in doubt, and how to settle it', async () => {
  const source = exportOf({ '/a': IN_DOUBT['/staff'], '/b': IN_DOUBT['/staff'], '/c': {} });
  const { stdout, stderr } = await dexgate(['import', source, '--data', tempFolder()]);
  expect(stdout).toMatch(/Kept private: 2 items .*--profile/);
  expect(stderr).toMatch(/\/a, \/b: kept private, since the workflow staff is unknown/);
});

test('an item that an earlier release stored keeps its meaning', () => {
  const item = { portalType: 'Document', state: 'published', workflow: 'staff' };
  expect(stateOf(item, new Model(stockModel())).permissions.View.roles).toEqual(['Anonymous']);
});

test('an item is public only if every workflow that may have given its state makes it so', () => {
  const viewers = (id, state) =>
    STOCK_WORKFLOWS.find((flow) => flow.id === id)?.states[state]?.permissions.View.roles ?? [];
  const ids = fc.constantFrom('staff', ...STOCK_WORKFLOWS.map(({ id }) => id));
  const states = fc.constantFrom('private', 'pending', 'published', 'visible', 'external');
  const steps = fc.uniqueArray(fc.tuple(ids, states), { selector: ([id]) => id, minLength: 1 });
  fc.assert(
    fc.property(ids, steps, fc.nat(), (defaultWorkflow, history, pick) => {
      const [governing, state] = history[pick % history.length];
      const model = new Model({ ...stockModel(), defaultWorkflow });
      const [data] = asList({ '/a': inState(state, ...history) });
      const source = readPloneItem(data, 'a.json', undefined, () => {});
      const draft = { portalType: 'Document', parent: 1, state, workflow: source.workflow };
      const { item } = closedReading(draft, source, { model });
      const { roles } = item.permissions?.View ?? stateOf(item, model).permissions.View;
      return !roles.includes('Anonymous') || viewers(governing, state).includes('Anonymous');
    }),
    { seed: Number(process.env.DEXGATE_TEST_SEED ?? 1), numRuns: 500 },
  );
});

test("collective.exportimport: the site's own local roles reach its items", async () => {
  const site = await startSite(
    folderOf({
      'Plone.json': asList({ '/draft': { review_state: 'private' } }),
      'export_localroles.json': [{ uuid: '<Portal>', localroles: { rita: ['Reader'] } }],
    }),
  );
  expect([await seen(site), await seen(site, await addUser(site, 'rita'))]).toEqual([
    [],
    ['/draft'],
  ]);
});
