// The control panels, the registry and the contact form. It leaves the site's settings changed.
import { VIEWERS } from './pair.ts';

const EDITS = {
  site: {
    site_title: 'Harbour',
    site_logo: `filenameb64:${btoa('logo.svg')};datab64:${btoa('<svg xmlns="http://www.w3.org/2000/svg"/>')}`,
    robots_txt: 'User-agent: *',
  },
  navigation: {
    displayed_types: ['Document', { token: 'Folder', title: 'Folder' }],
    filter_on_workflow: true,
    workflow_states_to_show: ['published'],
    sort_tabs_on: 'sortable_title',
    sort_tabs_reversed: true,
  },
  search: { types_not_searched: ['Event'], sort_on: { token: 'sortable_title' } },
  language: { default_language: 'en', available_languages: ['en'] },
  'date-and-time': { portal_timezone: 'Europe/Berlin' },
  imaging: { allowed_sizes: ['card 300:200', 'wide 1200:65536'] },
  security: { enable_self_reg: true },
  usergroup: { many_users: true },
};

export async function siteSetup(same) {
  for (const who of VIEWERS) {
    for (const path of ['@controlpanels', '@controlpanels/security', '@system'])
      await same(who, `GET /${path}`);
    await same(who, 'PATCH /@controlpanels/usergroup', { many_groups: true });
    await same(who, 'PATCH /@registry', { 'plone.sort_on': 'Date' });
    await same(who, 'GET /@registry/plone.sort_on');
    await same(who, 'POST /@email-notification', { from: 'ann@example.com', message: 'Hello' });
  }
  for (const [panel, edit] of Object.entries(EDITS)) {
    await same('manager', `PATCH /@controlpanels/${panel}`, edit);
    await same('manager', `GET /@controlpanels/${panel}`);
    for (const name of Object.keys(edit)) await same('manager', `GET /@registry/plone.${name}`);
  }
  for (const path of ['/@site', '/en/@navigation', '/@actions?categories:list=user'])
    await same('anonymous', `GET ${path}`);

  await same('manager', 'GET /@registry?q=plone.many_');
  await same('manager', 'GET /@registry/plone.nothing');
  await same('manager', 'GET /@controlpanels/nothing');
  await same('manager', 'PATCH /@registry', { 'plone.nothing': 1 });
  await same('manager', 'PATCH /@registry', { 'plone.many_users': 'perhaps' });
  await same('manager', 'PATCH /@controlpanels/site', { site_title: null });
  await same('manager', 'PATCH /@controlpanels/date-and-time', { portal_timezone: 'Mars' });
  await same('manager', 'PATCH /@controlpanels/navigation', { displayed_types: ['Nothing'] });
  await same('anonymous', 'POST /@email-notification', { message: 'Hello' });
  const everyone = await same('manager', 'GET /@groups/AuthenticatedUsers');
  await same('manager', 'PATCH /@groups/AuthenticatedUsers', (side) => everyone[side].body);
}
