import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { ModelDefinition } from '../../schema/definitions.ts';
import type { Site } from '../site/site.ts';
import { commit, type Tally } from './commit.ts';
import { openSource } from './formats/index.ts';
import { withExportedModel } from './model-file.ts';
import type { PloneItem } from './plone-item.ts';
import { putPrincipals, readPrincipals } from './principals.ts';
import { Spool } from './spool.ts';
import { type Report, type SiteHints, stage } from './stage.ts';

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
  report: Report,
  hints: SiteHints = {},
): Promise<ImportSummary> {
  const { store } = site;
  const source = openSource(path);
  store.refresh();
  const model = extend(
    withExportedModel(store.model.definition, source.root, store.revision === 0),
  );
  // Inside the data folder, so that blobs arrive by a rename.
  const folder = await mkdtemp(join(store.folder, 'import-'));
  const spool = new Spool<PloneItem>(join(folder, 'items'));
  try {
    const staged = await stage(site, source, model, { folder, spool }, report, hints);
    const principals = await readPrincipals(source.root, store, report.warn);
    await store.blobs.takeFrom(staged.blobs);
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
  } finally {
    spool.close();
    await rm(folder, { recursive: true, force: true });
  }
}
