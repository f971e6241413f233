// What upstream knows beside its items: types, aliases and translations.
import { isObject, type JsonObject, textOf } from '../../../schema/json.ts';
import { hasStatus } from '../../../source-plugin/source-error.ts';
import { listAll } from '../../../source-plugin/traversal/listing.ts';
import type { Site } from '../../../source-plugin/traversal/site.ts';
import type { View } from './upstream.ts';

export interface Extras {
  /** JSON Schemas by portal type. */
  types: [string, JsonObject][];
  /** Old path to new path; none if the credentials cannot read them. */
  aliases: [string, string][] | undefined;
  /** An item's UID to its translation group. */
  translations: [string, string][];
  /** Plone leaves the dates out of the site root's own answer. */
  rootDates: { created: string; modified: string };
}

/** Nothing for an endpoint that is closed to us or absent. */
async function ifOpen({ client, settings }: Site, path: string, query = {}): Promise<unknown> {
  if (!settings.token && !settings.auth) return undefined;
  return client.getJson(`${settings.baseUrl}/${path}`, query).catch((error: unknown) => {
    if (!hasStatus(error, 401, 403, 404, 500)) throw error;
  });
}

async function readTypes({ site, snapshot }: View): Promise<Extras['types']> {
  const listed = await ifOpen(site, '@types');
  if (!Array.isArray(listed)) return [];
  const offered = listed
    .filter(isObject)
    .map(
      (type) => textOf(type.id) ?? decodeURIComponent(String(type['@id']).split('/').at(-1) ?? ''),
    );
  const names = [
    ...new Set([
      ...offered,
      ...[site.root, ...snapshot.outline.entries].map((item) => item['@type']),
    ]),
  ].sort();
  const schemas = await Promise.all(
    names.map((name) => ifOpen(site, `@types/${encodeURIComponent(name)}`)),
  );
  return names.flatMap((name, index): Extras['types'] => {
    const schema = schemas[index];
    return isObject(schema) ? [[name, schema]] : [];
  });
}

async function readAliases({ site }: View): Promise<Extras['aliases']> {
  const aliases: [string, string][] = [];
  for (;;) {
    const page = await ifOpen(site, '@aliases', { b_start: aliases.length, b_size: 5000 });
    if (!isObject(page) || !Array.isArray(page.items)) return undefined;
    const items = page.items.filter(isObject);
    for (const alias of items) aliases.push([String(alias.path), String(alias['redirect-to'])]);
    if (items.length === 0 || aliases.length >= Number(page.items_total ?? 0)) return aliases;
  }
}

async function readTranslations({ site, snapshot }: View): Promise<Extras['translations']> {
  // Only a multilingual site has the column, and Plone is slow to find that it lacks one.
  if (!snapshot.outline.entries.some((item) => item['@type'] === 'LRF')) return [];
  const listed = await listAll(site, `${site.settings.baseUrl}/@search`, {
    metadata_fields: ['UID', 'TranslationGroup'],
    sort_on: 'UID',
  });
  return listed.flatMap(({ UID, TranslationGroup }): Extras['translations'] =>
    textOf(UID) && textOf(TranslationGroup) ? [[String(UID), String(TranslationGroup)]] : [],
  );
}

async function readRootDates({ site }: View): Promise<Extras['rootDates']> {
  const [root] = await listAll(site, `${site.settings.baseUrl}/@search`, {
    'path.depth': 0,
    metadata_fields: ['created', 'modified'],
  });
  const created = textOf(root?.created) ?? '1970-01-01';
  return { created, modified: textOf(root?.modified) ?? created };
}

export async function readExtras(view: View): Promise<Extras> {
  return {
    types: await readTypes(view),
    aliases: await readAliases(view),
    translations: await readTranslations(view),
    rootDates: await readRootDates(view),
  };
}
