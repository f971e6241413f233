export {
  defineBehavior,
  defineType,
  defineWorkflow,
  type FieldInput,
  type TypeInput,
  type WorkflowInput,
} from '../schema/define.ts';
export { DexgateError, type ErrorCode } from '../schema/errors.ts';
export { type Config, defineConfig } from './config.ts';
export { createDexgate, type Dexgate } from './dexgate.ts';
export { type RunningDexgate, serve } from './serve.ts';
export {
  type Actions,
  type ContentInfo,
  defineSubscriber,
  type Events,
  type Subscriber,
} from './site/events.ts';
export { checkSite, exportSite, importSite, mirrorSite, schemaSdl } from './tasks.ts';
export type { ExportSummary } from './transfer/export.ts';
export type { ImportSummary } from './transfer/import.ts';

export type { SyncSummary } from './transfer/mirror/sync.ts';
