// Writes the site in plone.exportimport's format.

import { randomUUID } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { badInput } from '../../../schema/errors.ts';
import { dig, type Json, type JsonObject, textOf } from '../../../schema/json.ts';
import { BY_POSITION, INDEX, is } from '../../catalog/query.ts';
import type { Site } from '../../site/site.ts';
import { acceptLosses, type LossOptions, lostFiles } from '../../site/upkeep/lost-files.ts';
import type { Item } from '../../store/records.ts';
import { METADATA_FILE } from '../import/formats/plone-exportimport.ts';
import type { Report } from '../import/stage.ts';
import { MODEL_FILE, MODEL_FILE_FORMAT } from '../model-file.ts';
import { exportPrincipals } from '../principals.ts';
import { exportItem, folderOf } from './export-item.ts';

export interface ExportSummary {
  items: number;
  files: number;
}

function writeJson(file: string, value: unknown): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`);
}

/** Parents first, as Plone's importer needs them. */
function* walk(site: Site, item: Item): Generator<Item> {
  yield item;
  const children = site.catalog.search({
    query: is(INDEX.parent, item.path),
    order: [BY_POSITION],
  });
  for (const id of children.first(children.total)) {
    const child = site.store.item(id);
    if (child) yield* walk(site, child);
  }
}

// Without an await, so that it reads one moment of the store however long it takes.
function writeExport(
  site: Site,
  root: Item,
  folder: string,
  report: Report,
  lost: Set<string>,
): ExportSummary {
  const { store } = site;
  const content = join(folder, 'content');
  const total = store.tables.items.getKeysCount();
  const [dataFiles, blobFiles, relations] = [[] as string[], [] as string[], [] as JsonObject[]];
  const metadata: Record<
    'default_page' | 'local_permissions' | 'local_roles' | 'ordering',
    Map<string, unknown>
  > = {
    default_page: new Map(),
    local_permissions: new Map(),
    local_roles: new Map(),
    ordering: new Map(),
  };
  const groups = new Map<string, [language: Json, uid: string][]>();

  for (const item of walk(site, root)) {
    const exported = exportItem(item, store.model.type(item.portalType), store.annex(item.id));
    dataFiles.push(`${folderOf(item)}/data.json`);
    writeJson(join(content, folderOf(item), 'data.json'), exported.data);
    for (const [path, hash] of exported.blobs) {
      if (lost.has(hash)) continue;
      if (!store.blobs.has(hash)) {
        report.warn(`${item.path}: the blob ${hash} is missing from the data folder.`);
        continue;
      }
      mkdirSync(dirname(join(content, path)), { recursive: true });
      copyFileSync(store.blobs.pathOf(hash), join(content, path));
      blobFiles.push(path);
    }
    for (const row of exported.relations)
      if (row.from_attribute !== 'isReferencing' || store.itemByUid(String(row.to_uuid)))
        relations.push(row);
    const page = item.defaultPage && store.itemByUid(item.defaultPage);
    if (page)
      metadata.default_page.set(item.uid, {
        default_page: page.shortName,
        default_page_uuid: page.uid,
      });
    if (item.permissions) metadata.local_permissions.set(item.uid, item.permissions);
    metadata.local_roles.set(item.uid, {
      local_roles: item.localRoles,
      ...(item.blocksLocalRoles && { block: 1 }),
    });
    if (item.parent !== null) metadata.ordering.set(item.uid, item.position);
    if (item.translationGroup)
      groups.set(item.translationGroup, [
        ...(groups.get(item.translationGroup) ?? []),
        [item.fields.language ?? null, item.uid],
      ]);
    report.progress?.('Writing', dataFiles.length, total);
  }

  const tables = Object.entries(metadata).map(([name, table]) => [name, Object.fromEntries(table)]);
  writeJson(join(content, METADATA_FILE), {
    __version__: '1.0.0',
    _blob_files_: blobFiles,
    _data_files_: dataFiles,
    ...Object.fromEntries(tables),
    relations: [],
  });
  writeJson(join(folder, 'relations.json'), relations);
  writeJson(join(folder, 'principals.json'), exportPrincipals(store));
  writeJson(join(folder, 'translations.json'), [...groups.values()].map(translationRow));
  const redirects = [...store.tables.aliases.getRange()].flatMap(({ value }) => {
    const target = store.itemByUid(value.target);
    return target
      ? [
          [
            `/${root.shortName}${value.path}`,
            value.url ?? `/${root.shortName}${target.path === '/' ? '' : target.path}`,
          ],
        ]
      : [];
  });
  writeJson(join(folder, 'redirects.json'), Object.fromEntries(redirects));
  writeJson(join(folder, MODEL_FILE), { format: MODEL_FILE_FORMAT, model: store.model.definition });
  return { items: dataFiles.length, files: blobFiles.length };
}

function translationRow(members: [language: Json, uid: string][]): JsonObject {
  const translations = new Map<string, string>();
  for (const [value, uid] of members.slice(1)) {
    const language = textOf(value) ?? textOf(dig(value, 'token')) ?? uid;
    translations.set(translations.has(language) ? uid : language, uid);
  }
  return { canonical: members[0]?.[1] ?? null, translations: Object.fromEntries(translations) };
}

/** The folder appears whole or not at all. */
export async function exportSite(
  site: Site,
  destination: string,
  report: Report,
  options: LossOptions,
): Promise<ExportSummary> {
  const folder = resolve(destination);
  if (existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).length > 0)) {
    throw badInput(`${destination} is not empty. Export into a new or empty folder.`);
  }
  const lost = acceptLosses(await lostFiles(site.store, () => true), options, report.warn);
  site.store.refresh();
  const root = site.store.itemByPath('/');
  if (!root) throw badInput(`There is no site in ${site.store.folder}.`);
  const partial = `${folder}.partial-${randomUUID().slice(0, 8)}`;
  try {
    const summary = writeExport(site, root, partial, report, lost);
    if (existsSync(folder)) rmdirSync(folder);
    renameSync(partial, folder);
    return summary;
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}
