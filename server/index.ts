export * from './addon.ts';
export { books } from './addons/books/index.ts';
export * from './addons/jsonapi/index.ts';
export { type Config, defineConfig } from './app/config.ts';
export { createDexgate, type Dexgate } from './app/dexgate.ts';
export { type RunningDexgate, serve } from './app/serve.ts';
export {
  backupSite,
  checkSite,
  exportSite,
  importSite,
  mirrorSite,
  packSite,
  restoreFiles,
  restoreSite,
  schemaSdl,
} from './app/tasks.ts';
export type { RequestNote } from './http/metrics.ts';
export type { PackOptions, PackSummary } from './site/upkeep/pack.ts';
export type { BackupOptions, BackupSummary } from './transfer/backup/backup.ts';
export type { MendSummary } from './transfer/backup/mend-files.ts';
export type { RestoreOptions, RestoreSummary } from './transfer/backup/restore.ts';
export type { ExportSummary } from './transfer/export/export.ts';
export type { ImportSummary } from './transfer/import/import.ts';
export type { SyncSummary } from './transfer/mirror/options.ts';
