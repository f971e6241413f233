import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { ModelDefinition } from '../../../schema/definitions.ts';
import { withVoltoTypes } from '../../../schema/readers/volto-site.ts';
import { requireOwnContent } from '../../site/mirror-state.ts';
import type { Site } from '../../site/site.ts';
import { whileAdding } from '../../store/pins.ts';
import type { Store } from '../../store/store.ts';
import { untilWritable } from '../../store/transactions.ts';
import { withExportedModel } from '../model-file.ts';
import type { PloneItem } from '../plone-item.ts';
import { putPrincipals, readPrincipals } from '../principals.ts';
import { Spool } from '../spool.ts';
import { commit, type Tally } from './commit.ts';
import { withExport } from './open-export.ts';
import { type Report, type Scratch, type SiteHints, stage } from './stage.ts';

export interface ImportSummary extends Tally {
  format: string;
  items: number;
  users: number;
  groups: number;
  files: { found: number; missing: number };
  /** Files of the export that Dexgate has no place for. */
  unread: string[];
}

/** All of the export arrives, or none of it. `extend` lays profiles and definitions over a model. */
export async function importExport(
  site: Site,
  path: string,
  extend: (base: ModelDefinition) => ModelDefinition,
  given: Report,
  hints: SiteHints = {},
): Promise<ImportSummary> {
  const { store } = site;
  store.refresh();
  requireOwnContent(store);
  return withScratch(store, (scratch) =>
    withExport(path, scratch.folder, given, async (source, report) => {
      const { definition } = store.model;
      const isNew = store.revision === 0;
      const base = withExportedModel(definition, source.root, isNew);
      const staged = await stage(site, source, extend(base), scratch, report, hints);
      if (isNew && base === definition)
        staged.model = withVoltoTypes(staged.model, staged.inference, extend);
      const principals = await readPrincipals(source.root, store, report.warn);
      await store.blobs.takeFrom(staged.blobs);
      await untilWritable();
      const tally = site.write((writer) => ({
        ...commit(writer, staged, report),
        ...putPrincipals(store, principals, report.warn),
      }));
      return {
        ...tally,
        format: source.format,
        items: staged.outline.byUid.size,
        files: staged.files,
        unread: source.unread.filter((name) => !principals.files.includes(name)),
      };
    }),
  );
}

/** Inside the data folder, so that blobs arrive by a rename. */
export async function withScratch<T>(
  store: Store,
  work: (scratch: Scratch) => Promise<T>,
): Promise<T> {
  const folder = await mkdtemp(join(store.folder, 'import-'));
  const spool = new Spool<PloneItem>(join(folder, 'items'));
  try {
    return await whileAdding(store, () => work({ folder, spool }));
  } finally {
    spool.close();
    await rm(folder, { recursive: true, force: true });
  }
}
