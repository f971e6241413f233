// What Volto's forms and panels ask for.
import { expect } from 'vitest';
import { addUser, startSite } from '../../support/site.ts';
import { ask, VIEWERS } from './pair.ts';
import { blocksOf } from './sites.ts';

const TYPES = ['Plone%20Site', 'Document', 'Event', 'News%20Item', 'Link', 'File', 'Image'];

/** A scenario compares whole answers; this compares one part of them. */
async function samePart(pair, line, part) {
  const [plone, ours] = await Promise.all(
    [pair.plone, pair.ours].map(async (url) => part((await ask(url, 'manager', line)).body)),
  );
  expect(ours, line).toEqual(plone);
  return ours;
}

const addable = (types) => types.filter((type) => type.addable).map(({ id }) => id);

export async function sameForms(pair) {
  const { url } = await startSite(pair.exported, { adminPassword: undefined });
  const sides = { ...pair, ours: url };
  await samePart(sides, 'GET /guide/@types', addable);
  // No export shows whether a type has `allow_discussion`.
  const names = ({ properties: { allow_discussion: _, ...others } }) => Object.keys(others).sort();
  for (const type of TYPES) await samePart(sides, `GET /@types/${type}`, names);
}

async function newSite(same, pair) {
  const site = await startSite(null, { volto: true });
  await addUser(site, 'manager', ['Manager']);
  const sides = { ...pair, ours: site.url };
  for (const type of ['', ...TYPES.map((name) => `/${name}`)])
    await same.on(sides)('manager', `GET /@types${type}`);
  await samePart(sides, 'GET /@types/Document', ({ properties }) => [
    properties.preview_image_link.widgetOptions,
    properties.language.default,
  ]);
  await samePart(sides, 'GET /@types/Event', ({ properties: { start, end } }) => [
    Date.parse(end.default) - Date.parse(start.default),
    start.default.slice(13),
  ]);
}

async function blockTypes(same) {
  for (const who of VIEWERS) await same(who, 'GET /@blocktypes');
  for (const type of ['teaser', 'gridBlock', 'none'])
    await same('manager', `GET /@blocktypes/${type}`);
}

async function editing(same, pair) {
  await same('editor', 'POST /guide/@aliases', { items: '/manual' });
  await same('editor', 'GET /guide/@aliases?q=&b_start=0&manual=&datetime=');
  await same('editor', 'GET /guide/@aliases?b_size=');

  await ask(pair.plone, 'manager', 'POST /', { '@type': 'Event', title: 'Now' });
  await ask(pair.ours, 'manager', 'POST /', { '@type': 'Event', title: 'Now' });
  await samePart(pair, 'GET /now', ({ start, end }) => Date.parse(end) - Date.parse(start));
}

export async function newType(same, pair) {
  const panel = '/@controlpanels/dexterity-types';
  for (const url of [pair.plone, pair.ours]) {
    await ask(url, 'manager', `POST ${panel}`, { title: 'Recipe' });
    await ask(url, 'manager', 'POST /', { '@type': 'recipe', title: 'Soup' });
  }
  for (const [filter, allowed] of [['all'], ['some', ['Image']], ['none']]) {
    const body = { filter_content_types: filter, allowed_content_types: allowed };
    await same('manager', `PATCH ${panel}/recipe`, body);
    await samePart(pair, 'GET /soup/@types', addable);
    await samePart(pair, `GET ${panel}/recipe`, ({ data, schema }) => [
      data.filter_content_types,
      data.allowed_content_types,
      schema.properties.filter_content_types.enum,
    ]);
  }

  // The steps of Volto's layout editor.
  const json = (title, value) => ({
    title,
    type: 'dict',
    widget: 'json',
    factory: 'JSONField',
    default: value,
  });
  await same('manager', `PATCH ${panel}/recipe`, { 'volto.blocks.editable.layout': true });
  await same('manager', 'PATCH /@types/recipe', {
    fieldsets: [{ id: 'layout', title: 'Layout', fields: ['blocks', 'blocks_layout'] }],
    properties: { blocks: json('Blocks', {}), blocks_layout: json('Blocks Layout', { items: [] }) },
  });
  const { blocks, blocks_layout } = blocksOf({ t: { '@type': 'title' }, m: { '@type': 'maps' } });
  await same('manager', 'PATCH /@types/recipe', {
    properties: {
      blocks: { default: blocks },
      blocks_layout: { default: blocks_layout },
      language: { default: 'en' },
    },
  });
  await samePart(pair, 'GET /@types/recipe', ({ properties }) => [
    properties.blocks.default,
    properties.blocks.behavior.includes('generated'),
  ]);
  for (const url of [pair.plone, pair.ours])
    await ask(url, 'manager', 'POST /', { '@type': 'recipe', title: 'Stew' });
  expect(await samePart(pair, 'GET /stew', (item) => item.blocks)).toEqual(blocks);
}

export const SCENARIOS = { newSite, blockTypes, editing };

export async function languages(same, pair) {
  await samePart(pair, 'GET /de/@types/Document', (form) => form.properties.language.default);
  await same('manager', 'POST /de', { '@type': 'Document', title: 'Drei' });
  await same('manager', 'POST /en/@copy', { source: '/de/drei' });
  await samePart(pair, 'GET /en/drei', (item) => item.language);
  await same('manager', 'POST /de/@move', { source: '/en/drei' });
  await samePart(pair, 'GET /de/copy_of_drei', (item) => item.language);
}
