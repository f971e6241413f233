export * from './addon.ts';
export { books } from './addons/books/index.ts';
export * from './addons/jsonapi/index.ts';
export { type Config, defineConfig } from './config.ts';
export { createDexgate, type Dexgate } from './dexgate.ts';
export { type RunningDexgate, serve } from './serve.ts';
export { checkSite, exportSite, importSite, mirrorSite, schemaSdl } from './tasks.ts';
export type { ExportSummary } from './transfer/export.ts';
export type { ImportSummary } from './transfer/import.ts';

export type { SyncSummary } from './transfer/mirror/sync.ts';
