import { expect, test } from 'vitest';
import { exportSite } from '../../../server/index.ts';
import { folderOf, tempFolder } from '../../support/files.ts';
import { ADMIN, startSite } from '../../support/site.ts';

/** Each call starts the same site anew, makes the edit, and gives the settings and warnings. */
function restarter(data = tempFolder()) {
  return async (config, edit = undefined) => {
    const site = await startSite(undefined, { data, ...config });
    if (edit) expect((await site.send('PATCH', '/@registry', edit)).status).toBe(204);
    const { _site } = await site.query('{ _site { title timeZone selfRegistration } }');
    await site.close();
    return { ..._site, warnings: site.warnings.join() };
  };
}

test('an edit lasts until its setting is configured anew, and an export takes it along', async () => {
  const data = tempFolder();
  const start = restarter(data);
  const settings = { title: 'Configured' };
  await start(
    { settings },
    { 'plone.site_title': 'Edited', 'plone.portal_timezone': 'Asia/Tokyo' },
  );
  expect(await start({ settings, timeZone: 'Europe/Oslo' })).toMatchObject({
    title: 'Edited',
    timeZone: 'Asia/Tokyo',
    warnings: 'The setting title was edited on the site, so its configured value is not in use.',
  });
  expect(await start({ settings: { title: 'Newer' } })).toMatchObject({
    title: 'Newer',
    timeZone: 'Asia/Tokyo',
    warnings: 'The setting title is configured anew, which replaces the edit made on the site.',
  });
  const folder = tempFolder();
  await exportSite(folder, { data });
  expect((await (await startSite(folder)).rest('/@site'))['plone.portal_timezone']).toBe(
    'Asia/Tokyo',
  );
});

test("a profile's list that adds to the earlier one does not undo an edit", async () => {
  const profile = folderOf({
    'registry.xml': `<registry><record name="plone.displayed_types">
      <value purge="false"><element>Image</element></value></record></registry>`,
  });
  const config = { data: tempFolder(), profiles: [profile] };
  await restarter()(config, { 'plone.displayed_types': ['Event'] });
  const site = await startSite(undefined, config);
  expect(await site.rest('/@registry/plone.displayed_types', ADMIN)).toEqual(['Event']);
});

test('self-registration is one switch, and ends when its key leaves the configuration', async () => {
  const start = restarter();
  const isOn = async (...how) => (await start(...how)).selfRegistration;
  const [on, edit] = [{ selfRegistration: true }, (value) => ({ 'plone.enable_self_reg': value })];
  expect([await isOn(on), await isOn({})]).toEqual([true, false]);
  expect([await isOn({}, edit(true)), await isOn({})]).toEqual([true, true]);
  expect([await isOn(on, edit(false)), await isOn(on)]).toEqual([false, false]);
});

test("a mirror refuses edits, and takes all of upstream's but self-registration", async () => {
  const upstream = await startSite();
  await upstream.send('PATCH', '/@registry', {
    'plone.enable_self_reg': true,
    'plone.sort_on': 'Date',
  });
  const auth = { username: 'admin', password: 'correct horse' };
  const mirror = await startSite(undefined, { mirror: { url: upstream.url, auth } });
  const { _site } = await mirror.query('{ _site { searchSortOn selfRegistration } }');
  expect(_site).toEqual({ searchSortOn: 'Date', selfRegistration: false });
  const { status, body } = await mirror.send('PATCH', '/@controlpanels/site', { site_title: 'X' });
  expect([status, body.message]).toEqual([403, expect.stringContaining('is a mirror')]);
});
