// The operator's jobs. Each opens the data folder, works and closes it, also beside a running server.

import { printSchema } from 'graphql';
import { Model } from '../../schema/model.ts';
import { starterModule } from '../../schema/page/custom/starter.ts';
import { stockModel } from '../../schema/types/stock.ts';
import { voltoModel } from '../../schema/types/volto.ts';
import { checkedSchema } from '../graphql/schema.ts';
import { FileTexts } from '../site/files/text/file-texts.ts';
import { unknownBlocks } from '../site/page/unknown-blocks.ts';
import { randomSecret } from '../site/people/passwords.ts';
import { setPassword } from '../site/people/setup.ts';
import type { Site } from '../site/site.ts';
import { checkStore } from '../site/upkeep/check.ts';
import type { LossOptions } from '../site/upkeep/lost-files.ts';
import { type PackOptions, type PackSummary, pack } from '../site/upkeep/pack.ts';
import { rebuildIndexes } from '../site/upkeep/reindex.ts';
import { hasStore } from '../store/folder.ts';
import { untilWritable } from '../store/transactions.ts';
import { type BackupOptions, type BackupSummary, backUp } from '../transfer/backup/backup.ts';
import { type MendSummary, mendFiles } from '../transfer/backup/mend-files.ts';
import { type RestoreOptions, type RestoreSummary, restore } from '../transfer/backup/restore.ts';
import { type ExportSummary, exportSite as writeExport } from '../transfer/export/export.ts';
import { type ImportSummary, importExport } from '../transfer/import/import.ts';
import type { Report } from '../transfer/import/stage.ts';
import type { SyncSummary } from '../transfer/mirror/options.ts';
import { type Config, checkConfig, extendModel, warnerOf } from './config.ts';
import { addonsOf, blockKindsOf } from './load-addons.ts';
import { openMirror } from './mirror.ts';
import { dataFolder, requireStore, withSite, withVerifiedSite } from './open-site.ts';
import { baseModelOf } from './volto.ts';

/** Ends a job that has brought files, so that they are searchable once it is done. */
async function readFiles(site: Site, config: Config, progress?: Report['progress']): Promise<void> {
  if (config.fileText === false) return;
  const texts = new FileTexts(site, warnerOf(config));
  await texts
    .catchUp((done, total) => progress?.('Indexing files', done, total))
    .finally(() => texts.close());
}

/** Imports a Plone export. All of it arrives, or nothing changes. */
export async function importSite(
  path: string,
  config: Config = {},
  progress?: Report['progress'],
): Promise<ImportSummary> {
  checkConfig(config);
  const warn = warnerOf(config);
  return withSite(config, async (site) => {
    const summary = await importExport(
      site,
      path,
      (base) => extendModel(base, config, warn),
      { warn, progress },
      { language: config.language, oldUrl: config.oldUrl, timeZone: config.timeZone },
    );
    await readFiles(site, config, progress);
    return summary;
  });
}

/** Writes the site into a new folder, in plone.exportimport's format. */
export async function exportSite(
  folder: string,
  config: Config = {},
  progress?: Report['progress'],
  options: LossOptions = {},
): Promise<ExportSummary> {
  checkConfig(config);
  return withVerifiedSite(config, (site) =>
    writeExport(site, folder, { warn: warnerOf(config), progress }, options),
  );
}

/** The SDL that `serve` would offer with this configuration. It does not store that model. */
export async function schemaSdl(config: Config = {}): Promise<string> {
  checkConfig(config);
  const base = hasStore(dataFolder(config))
    ? await withSite(config, ({ store }) => baseModelOf(store, config, warnerOf(config)))
    : (config.volto ? voltoModel : stockModel)();
  return printSchema(
    checkedSchema(new Model(extendModel(base, config, warnerOf(config))), {
      addons: addonsOf(config),
      blockKinds: blockKindsOf(config),
    }),
  );
}

/** A module that defines each type of block in the site that has no renderer. Null if there is none. */
export async function blockStarters(config: Config = {}): Promise<string | null> {
  checkConfig(config);
  requireStore(config);
  const uses = await withSite(config, (site) => unknownBlocks(site, blockKindsOf(config)));
  return uses.length > 0 ? starterModule(uses) : null;
}

/** Verifies that items, indexes, blobs and the log agree. `rebuild` first makes the indexes anew. */
export async function checkSite(
  config: Config = {},
  { rebuild = false } = {},
): Promise<{ items: number; faults: string[] }> {
  checkConfig(config);
  return withVerifiedSite(config, async ({ store }) => {
    if (rebuild) await untilWritable().then(() => rebuildIndexes(store));
    return checkStore(store);
  });
}

/** Adds one moment of the database, with its blobs, to a backup folder. */
export async function backupSite(
  folder: string,
  config: Config = {},
  options: BackupOptions = {},
): Promise<BackupSummary> {
  checkConfig(config);
  return withVerifiedSite(config, ({ store }) => backUp(store, folder, options, warnerOf(config)));
}

/** Replaces the store with a backup, whole or not at all. No server may be using it. */
export async function restoreSite(
  folder: string,
  config: Config = {},
  options: RestoreOptions = {},
): Promise<RestoreSummary> {
  checkConfig(config);
  return restore(folder, dataFolder(config), options, warnerOf(config));
}

/** Mends the site's damaged files from any backup, also beside a server. No record changes. */
export async function restoreFiles(folder: string, config: Config = {}): Promise<MendSummary> {
  checkConfig(config);
  return withVerifiedSite(config, ({ store }) => mendFiles(store, folder));
}

/** Drops old changes, old versions and unused blobs. */
export async function packSite(
  config: Config = {},
  options: PackOptions = {},
): Promise<PackSummary> {
  checkConfig(config);
  return withVerifiedSite(config, ({ store }) => pack(store, options, warnerOf(config)));
}

/** Gives a user a new password, or else a random one, and returns it. It ends their tokens. */
export async function resetPassword(
  login: string,
  password: string = randomSecret(),
  config: Config = {},
): Promise<string> {
  checkConfig(config);
  requireStore(config);
  await withSite(config, (site) => setPassword(site.store, login, password));
  return password;
}

/** One sync of the site in `config.mirror`. If it fails, the next one goes on from what it read. */
export async function mirrorSite(
  config: Config,
  progress?: Report['progress'],
): Promise<SyncSummary> {
  checkConfig(config);
  return withSite(config, async (site) => {
    const summary = await (await openMirror(site, config, progress)).sync('review');
    await readFiles(site, config, progress);
    return summary;
  });
}
