import fc from 'fast-check';
import { buildSchema } from 'graphql';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { stockModel } from '../../../schema/types/stock.ts';
import { extendModel } from '../../../server/app/config.ts';
import { loadConfig } from '../../../server/cli/load-config.ts';
import { defineType, exportSite, schemaSdl } from '../../../server/index.ts';
import { exportOf, folderOf, html, inlineFile, tempFolder } from '../../support/files.ts';
import { startSite } from '../../support/site.ts';

const png = await sharp({ create: { width: 900, height: 600, channels: 3, background: 'teal' } })
  .png()
  .toBuffer();
const folder = { '@type': 'Folder' };
const source = exportOf({
  '/zoo': folder,
  '/zoo/inner': folder,
  '/zoo/page': {},
  '/about': folder,
  '/imprint': {
    effective: '2020-06-01T12:00:00',
    text: html('<img src="pic/@@images/image-300-0123456789abcdef0123456789abcdef.png">'),
  },
  '/pic': { '@type': 'Image', review_state: null, image: inlineFile(png, 'a.png', 'image/png') },
});

const REGISTRY = `<registry>
  <record name="plone.site_title"><value>Küste &amp; Co</value></record>
  <record name="plone.site_logo"><value>filenameb64:${btoa('crest.png')};datab64:${png.toString('base64')}</value></record>
  <record name="plone.allowed_sizes"><value purge="false"><element>card 300:0</element></value></record>
  <record name="plone.portal_timezone"><value>Europe/Berlin</value></record>
  <record name="plone.robots_txt" condition="not-have plone-5"><value>Old</value></record>
  <record name="other.package"><value>1</value></record>
</registry>`;
const MENUS = `<registry>
  <records interface="plone.base.interfaces.controlpanel.INavigationSchema" prefix="plone">
    <value key="nonfolderish_tabs">False</value>
    <value key="sort_tabs_on">getId</value>
  </records>
  <record name="plone.types_not_searched"><value purge="False"><element>Folder</element></value></record>
  <record name="plone.sort_on"><value>sortable_title</value></record>
</registry>`;

const SITE = '{ _site { title logo timeZone robotsText } }';

describe("a profile's registry", async () => {
  const profiles = [folderOf({ 'registry.xml': REGISTRY, 'registry/menus.xml': MENUS })];
  const site = await startSite(source, { profiles });
  const pathsAt = async (path) =>
    (await site.rest(path)).items.map((item) => item['@id'].slice(site.url.length));

  test('fills _site and @site', async () => {
    const logo = `${site.url}/@@site-logo/crest.png`;
    const robots = 'User-agent: *\nDisallow:\n';
    expect((await site.query(SITE))._site).toEqual({
      title: 'Küste & Co',
      logo,
      timeZone: 'Europe/Berlin',
      robotsText: robots,
    });
    expect(await site.rest('/@site')).toMatchObject({
      'plone.site_title': 'Küste & Co',
      'plone.site_logo': logo,
      'plone.allowed_sizes': expect.arrayContaining(['mini 200:65536', 'card 300:65536']),
    });
    expect(Buffer.from(await (await fetch(logo)).arrayBuffer())).toEqual(png);
  });

  test('rules menus and searches', async () => {
    expect(
      (await site.query('{ navigation(depth: 2) { path children { path } } }')).navigation,
    ).toEqual([
      { path: '/about', children: [] },
      { path: '/zoo', children: [{ path: '/zoo/inner' }] },
    ]);
    expect(await pathsAt('/@navigation')).toEqual(['', '/about', '/zoo']);
    expect(await pathsAt('/@search?use_site_search_settings=1')).toEqual([
      '/imprint',
      '/zoo/page',
      '/pic',
    ]);
    expect(await pathsAt('/@search')).toHaveLength(7);
  });

  test("gives the site's own scales, also to a link with Plone's name for one", async () => {
    const url = /src="([^"]*)/.exec((await site.rest('/imprint')).text.data)[1];
    expect(url).toBe(`${site.url}/pic/@@images/image/card`);
    expect(await sharp(await (await fetch(url)).arrayBuffer()).metadata()).toMatchObject({
      width: 300,
      height: 200,
    });
  });

  test('survives an export', async () => {
    const exported = `${tempFolder()}/out`;
    await exportSite(exported, { data: site.data });
    expect((await (await startSite(exported)).query(SITE))._site).toMatchObject({
      title: 'Küste & Co',
      timeZone: 'Europe/Berlin',
    });
  });
});

test('the configuration wins, and a bad record costs only itself', async () => {
  const registry = REGISTRY.replace('card 300:0', 'card');
  const profiles = [folderOf({ 'registry.xml': registry, 'registry/broken.xml': '<registry>' })];
  const site = await startSite(undefined, { profiles, settings: { title: 'Mine' } });
  expect((await site.query(SITE))._site).toMatchObject({
    title: 'Mine',
    timeZone: 'Europe/Berlin',
  });
  expect(site.warnings).toEqual([
    expect.stringMatching(
      /registry.xml:4: plone.allowed_sizes is left as it was: expected a scale/,
    ),
    expect.stringMatching(/broken.xml:1: .* Its settings are left out/),
  ]);
});

test('an import reads dates without an offset in the zone that it is given', async () => {
  const site = await startSite(source, { timeZone: 'America/New_York' });
  expect(
    await site.query('{ content(path: "/imprint") { effective } _site { timeZone } }'),
  ).toEqual({
    content: { effective: '2020-06-01T16:00:00+00:00' },
    _site: { timeZone: 'America/New_York' },
  });
});

test("a site's type keeps a name that a later release brings", async () => {
  const spelling = fc.constantFrom('SiteSettings', 'site_settings', 'site.settings', 'Site');
  const property = fc.asyncProperty(spelling, async (portalType) => {
    const types = [defineType({ portalType, fields: { motto: { kind: 'textLine' } } })];
    const schema = buildSchema(await schemaSdl({ types, data: tempFolder() }));
    const isTaken = portalType !== 'Site';
    expect('motto' in schema.getType('SiteSettings').getFields()).toBe(isTaken);
    expect(String(schema.getQueryType().getFields()._site.type)).toBe(
      isTaken ? '_SiteSettings!' : 'SiteSettings!',
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 6 });
});

test('the address of the frontend comes from the flag, the variable, the settings or the mail', async () => {
  const frontendUrl = 'https://mail.example';
  const mail = { smtpUrl: 'smtp://127.0.0.1', from: 'a@b.example', frontendUrl };
  const settings = { frontendUrl: 'https://settings.example' };
  async function chosen(file, env = {}, flags = {}) {
    const folder = folderOf({ 'config.mjs': `export default ${JSON.stringify(file)}` });
    const config = await loadConfig({ ...flags, config: `${folder}/config.mjs` }, env);
    return extendModel(stockModel(), config, () => {}).settings.frontendUrl;
  }
  const env = { DEXGATE_FRONTEND_URL: 'https://variable.example' };
  expect(await chosen({ mail })).toBe(frontendUrl);
  expect(await chosen({ mail, settings })).toBe(settings.frontendUrl);
  expect(await chosen({ mail, settings }, env)).toBe(env.DEXGATE_FRONTEND_URL);
  expect(await chosen({}, env, { frontendUrl: 'https://flag.example' })).toBe(
    'https://flag.example',
  );
  await expect(
    startSite(undefined, { settings: { frameHosts: ['https://a.example'] } }),
  ).rejects.toThrow('settings.frameHosts.0: expected a host without a scheme');
});
