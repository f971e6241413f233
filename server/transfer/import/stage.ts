// The first half of an import: read and check the whole export, and write nothing to the store.
import { join } from 'node:path';
import type { ModelDefinition } from '../../../schema/definitions.ts';
import { badInput, type Warn } from '../../../schema/errors.ts';
import type { Json } from '../../../schema/json.ts';
import { Model } from '../../../schema/model.ts';
import { Inference } from '../../../schema/readers/inference.ts';
import { lastSegment } from '../../site/paths.ts';
import type { Site } from '../../site/site.ts';
import { Blobs } from '../../store/blobs.ts';
import { storeFiles } from '../files.ts';
import { type PloneItem, readPloneItem } from '../plone-item.ts';
import type { Spool } from '../spool.ts';
import { fromArchetypes } from './archetypes.ts';
import { type Node, Outline } from './outline.ts';
import type { Annotations, ExportReader } from './source.ts';
import { Topics } from './topics.ts';
import { withZonedRecord } from './wall-clock.ts';

export interface Report {
  warn: Warn;
  /** `total` is unknown while reading. */
  progress?(step: string, done: number, total?: number): void;
}

/** What plone.exportimport does not record about a site. */
export interface SiteHints {
  /** Its default language, such as `de`. */
  language?: string;
  /** Its address, so that links which spell it out become links by UID. */
  oldUrl?: string;
  /** Its server's zone, such as `Europe/Berlin`, for dates that have no offset. */
  timeZone?: string;
}

export interface Scratch {
  folder: string;
  spool: Spool<PloneItem>;
}

export interface Staged extends SiteHints {
  root: Node;
  outline: Outline;
  spool: Spool<PloneItem>;
  annotations: Annotations;
  blobs: Blobs;
  model: ModelDefinition;
  inference: Inference;
  /** Known only for a multilingual site. */
  defaultLanguage?: string;
  files: { found: number; missing: number };
}

/** Relation values live beside the items, and may name a field that no item shows. */
function observeRelations(
  { outline, annotations, spool }: Omit<Staged, 'model' | 'inference'>,
  inference: Inference,
): void {
  for (const [uid, { relations }] of annotations.byUid) {
    const record = outline.byUid.get(uid)?.record;
    if (!relations || record === undefined) continue;
    const { portalType, fields } = spool.get(record);
    for (const [name, uids] of relations) {
      const target = { '@id': '', '@type': '', UID: uids[0] ?? '' };
      const isSingle =
        name === 'preview_image_link' ||
        (Object.hasOwn(fields, name) && !Array.isArray(fields[name]) && uids.length === 1);
      inference.observe(portalType, { [name]: isSingle ? target : [target] }, false);
    }
  }
}

export async function stage(
  site: Site,
  source: ExportReader,
  base: ModelDefinition,
  scratch: Scratch,
  report: Report,
  hints: SiteHints,
): Promise<Staged> {
  const { spool } = scratch;
  const { types } = new Model(base);
  const outline = new Outline();
  const inference = new Inference();
  const topics = new Topics();
  const blobs = new Blobs(join(scratch.folder, 'blobs'));
  const files = { found: 0, missing: 0 };
  let count = 0;
  let defaultLanguage: string | undefined;

  for await (const { data: given, file, blobCandidates } of source.items(report.warn)) {
    const type = types.get(String(given['@type']));
    const modern = source.mayBeArchetypes
      ? topics.read(fromArchetypes(given, type), report.warn)
      : given;
    const data = hints.timeZone ? withZonedRecord(modern, hints.timeZone) : modern;
    const item = readPloneItem(data, file, type, report.warn);
    const context = {
      blobs,
      root: source.root,
      maxPixels: site.limits.imagePixels,
      candidates: blobCandidates,
      warn: (message: string) => report.warn(`${item.address}: ${message}`),
      count: (outcome: keyof typeof files) => files[outcome]++,
    };
    const fields: [string, Json][] = [];
    for (const [name, value] of Object.entries(item.fields)) {
      fields.push([
        name,
        typeof value === 'object' && value !== null
          ? await storeFiles(value, name, context)
          : value,
      ]);
    }
    item.fields = Object.fromEntries(fields);
    inference.observe(item.portalType, item.fields, item.folderish === true);
    outline.note(item, spool.add(item), data);
    // The root folder of a language is named after it.
    if (item.portalType === 'LRF' && item.inDefaultLanguage)
      defaultLanguage ??= lastSegment(item.address);
    count++;
    report.progress?.('Reading', count);
  }
  if (count === 0) throw badInput(`${source.root} holds no Plone content.`);

  const root = outline.build((path) => site.store.itemByPath(path) !== undefined, report.warn);
  if (hints.oldUrl && !outline.siteAddress?.includes('://'))
    outline.siteAddress = hints.oldUrl.replace(/\/+$/, '');
  const staged = {
    ...hints,
    root,
    outline,
    spool,
    annotations: await source.annotations(),
    blobs,
    files,
  };
  // collective.exportimport has these names for the site, whatever its UID.
  const ofRoot = staged.annotations.of(root.uid);
  ofRoot.defaultPage ??= staged.annotations.of('plone_site_root').defaultPage;
  ofRoot.localRoles ??= staged.annotations.of('<Portal>').localRoles;
  observeRelations(staged, inference);
  if ([...outline.byPath.values()].some((node) => node.record === undefined && node.path !== '/'))
    inference.observe('Folder', {}, true);
  return { ...staged, defaultLanguage, inference, model: inference.complete(base, report.warn) };
}
