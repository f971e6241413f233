// The operator's jobs. Each opens the data folder, works and closes it, also beside a running server.

import { printSchema } from 'graphql';
import { Model } from '../schema/model.ts';
import { stockModel } from '../schema/types/stock.ts';
import { type Config, checkConfig, extendModel, warnerOf } from './config.ts';
import { checkedSchema } from './graphql/schema.ts';
import { addonsOf } from './load-addons.ts';
import { syncerOf } from './mirror.ts';
import { dataFolder, requireStore, withSite } from './open-site.ts';
import { checkStore } from './site/check.ts';
import { randomSecret } from './site/people/passwords.ts';
import { setPassword } from './site/people/setup.ts';
import { hasStore } from './store/store.ts';
import { type ExportSummary, exportSite as writeExport } from './transfer/export.ts';
import { type ImportSummary, importExport } from './transfer/import.ts';
import type { SyncSummary } from './transfer/mirror/sync.ts';
import type { Report } from './transfer/stage.ts';

/** Imports a Plone export. All of it arrives, or nothing changes. */
export async function importSite(
  path: string,
  config: Config = {},
  progress?: Report['progress'],
): Promise<ImportSummary> {
  checkConfig(config);
  const warn = warnerOf(config);
  return withSite(config, (site) =>
    importExport(
      site,
      path,
      (base) => extendModel(base, config, warn),
      { warn, progress },
      { language: config.language, oldUrl: config.oldUrl },
    ),
  );
}

/** Writes the site into a new folder, in plone.exportimport's format. */
export async function exportSite(
  folder: string,
  config: Config = {},
  progress?: Report['progress'],
): Promise<ExportSummary> {
  checkConfig(config);
  requireStore(config);
  return withSite(config, (site) =>
    writeExport(site, folder, { warn: warnerOf(config), progress }),
  );
}

/** The SDL that `serve` would offer with this configuration. It changes nothing. */
export async function schemaSdl(config: Config = {}): Promise<string> {
  checkConfig(config);
  const base = hasStore(dataFolder(config))
    ? await withSite(config, (site) => site.store.model.definition)
    : stockModel();
  return printSchema(
    checkedSchema(new Model(extendModel(base, config, warnerOf(config))), addonsOf(config)),
  );
}

/** Verifies that items, indexes, blobs and the log agree. */
export async function checkSite(config: Config = {}): Promise<{ items: number; faults: string[] }> {
  checkConfig(config);
  requireStore(config);
  return withSite(config, (site) => checkStore(site.store));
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
  return withSite(config, (site) => syncerOf(site, config, undefined, progress)());
}
