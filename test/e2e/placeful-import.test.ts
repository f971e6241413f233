// A real Plone whose folders have workflow policies: no item is open here that is hidden there.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { unpack } from '../../server/transfer/import/archives/unpack.ts';
import { cleanUps, folderOf, tempFolder } from '../support/files.ts';
import { basic, clientOf, startSite } from '../support/site.ts';
import { launch, PLONE_ADMIN } from './support/plone.ts';
import { runSiteScript } from './support/site-script.ts';

const tarball = join(tempFolder(), 'profile.tar.gz');
const zope = await launch((home) =>
  runSiteScript('placeful_site.py', home, '6.2', { PROFILE_FILE: tarball }),
);
cleanUps.push(zope.stop);
const plone = clientOf(`${zope.url}/Plone`);
const admin = basic(PLONE_ADMIN.username, PLONE_ADMIN.password);
const MEMBER = basic('member', 'long enough');

const download = await plone.request('/@export', admin, { method: 'POST' });
const zip = join(folderOf({ 'export.zip': await download.bytes() }), 'export.zip');
const answers = await plone.rest('/@search?fullobjects=1&b_size=1000', admin);
const items = answers.items.filter((item) => item['@type'] !== 'Plone Site');
const paths = items.map((item) => item['@id'].slice(plone.url.length));

const unpacked = tempFolder();
await unpack(zip, unpacked);
const historyOf = ({ UID }) =>
  JSON.parse(readFileSync(join(unpacked, 'content', UID, 'data.json'))).workflow_history;
const principals = readFileSync(join(unpacked, 'principals.json'));
const SOURCES = {
  'plone.exportimport': zip,
  // It too is plone.restapi's form with the history, and it records no permissions.
  'collective.exportimport': folderOf({
    'Plone.json': items.map((item) => ({ ...item, workflow_history: historyOf(item) })),
    'export_members.json': principals,
  }),
  'plone.restapi': folderOf({ 'search.json': answers, 'members.json': principals }),
};

const whole = tempFolder();
await unpack(tarball, whole);
const PROFILES = {
  'no profile': [],
  'the bindings alone': [folderOf({ 'workflows.xml': readFileSync(join(whole, 'workflows.xml')) })],
  'all workflows': [whole],
};

/** By each item's own URL, since Plone's catalog may lag behind its permissions. */
async function openTo(site, viewer) {
  const open = [];
  for (const path of paths) {
    const response = await site.request(path, viewer);
    await response.arrayBuffer();
    if (response.ok) open.push(path);
  }
  return open;
}
const there = { visitor: await openTo(plone, {}), member: await openTo(plone, MEMBER) };
const without = (all, others) => all.filter((path) => !others.includes(path));

test('the site hides items whose states are public elsewhere', () => {
  const hidden = [
    '/intranet/document-pending',
    '/simple/document-pending',
    '/staff/document-published',
    '/staff/folder-published/file',
    '/switched/page',
    '/one-state/moved',
  ];
  expect(without(paths, there.visitor)).toEqual(expect.arrayContaining(hidden));
  expect(there.visitor).toContain('/community/document-pending');
});

const withHistory = ['plone.exportimport', 'collective.exportimport'];
test.each(withHistory.flatMap((format) => Object.keys(PROFILES).map((name) => [format, name])))(
  '%s with %s: visitors see the same, and members no more',
  async (format, profile) => {
    const site = await startSite(SOURCES[format], { profiles: PROFILES[profile] });
    expect(await openTo(site, {})).toEqual(there.visitor);
    const member = await openTo(site, MEMBER);
    expect(without(member, there.member)).toEqual([]);
    expect(member).toContain('/intranet/document-pending');
    expect(member.includes('/staff/document-published')).toBe(profile === 'all workflows');
    expect(site.summary.inDoubt).toBeGreaterThan(0);
  },
);

test.each(Object.keys(PROFILES))(
  'REST answers, which have no history, with %s',
  async (profile) => {
    const site = await startSite(SOURCES['plone.restapi'], { profiles: PROFILES[profile] });
    const open = await openTo(site, {});
    // Nothing in such answers tells a hidden `published` from a public one.
    const untold =
      profile === 'all workflows' ? [] : paths.filter((p) => /^\/staff\/|moved$/.test(p));
    expect(without(open, there.visitor)).toEqual(untold);
    expect(open).toContain('/intranet/document-external');
  },
);
