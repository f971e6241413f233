// Makes the changed items ready to be written, with their files. It changes no content.
import { setImmediate } from 'node:timers/promises';
import type { Scale } from '../../../schema/definitions.ts';
import { isObject, type Json, type JsonObject, mapValues, textOf } from '../../../schema/json.ts';
import type { Model } from '../../../schema/model.ts';
import { Inference } from '../../../schema/readers/inference.ts';
import { SITE_TYPE } from '../../../schema/types/stock.ts';
import { MARK } from '../../../source-plugin/copy/site-copy.ts';
import { someRows } from '../../../source-plugin/traversal/batches.ts';
import { readAhead } from '../../../source-plugin/traversal/read-ahead.ts';
import { isDexgate, searchUrl } from '../../../source-plugin/traversal/site.ts';
import { optional } from '../../../source-plugin/traversal/tolerance.ts';
import type { Site } from '../../site/site.ts';
import { storeFiles } from '../files.ts';
import type { Report } from '../import/stage.ts';
import { type PloneItem, readPloneItem } from '../plone-item.ts';
import type { Spool } from '../spool.ts';
import { withSeenScales } from './extras/scales.ts';
import { searchRootsIn } from './extras/search-roots.ts';
import { download } from './files.ts';
import { pictureNames, upstreamLinks } from './links.ts';
import { type WithheldFields, withheldIn } from './model.ts';
import { MIRROR_WORKFLOW } from './permissions.ts';
import { isPublic, type Upstream, type UpstreamView, uidIn } from './upstream.ts';
import { asExported } from './values.ts';

export interface StagedItem {
  uid: string;
  /** Its number in the spool. */
  record: number;
  isPublic: boolean;
}

/** What the staged items show of the site as a whole. */
export interface Staged {
  /** By their ids upstream. */
  items: Map<string, StagedItem>;
  inference: Inference;
  states: Set<string>;
  withheld: WithheldFields;
  lackingFiles: string[];
  searchRoots: Set<string>;
  /** Only if upstream does not name its scales: the boxes that its pictures show. */
  scales: Scale[] | undefined;
}

export interface Staging {
  site: Site;
  upstream: Upstream;
  /** Before these items add to it. */
  model: Model;
  guessesScales: boolean;
  spool: Spool<PloneItem>;
  report: Report;
  signal: AbortSignal | undefined;
}

const itemIn = (view: UpstreamView | undefined, id: string) =>
  view?.copy.item(id) as JsonObject | undefined;

/** Plone leaves the dates out of the site root's own answer, and Plone 5 has none. */
async function rootDates(view: UpstreamView): Promise<JsonObject> {
  const query = { 'path.depth': 0, metadata_fields: ['created', 'modified'] };
  const asking = someRows(view, searchUrl(view), query, 0, 1);
  const [root] = (await optional(view, "The root's dates could not be read.", asking))?.rows ?? [];
  const created = textOf(root?.created) ?? '1970-01-01';
  return { created, modified: textOf(root?.modified) ?? created };
}

/** Whether any public item of the type still keeps the field from visitors. */
async function isWithheld({ full, visitors }: Upstream, type: string, field: string) {
  for await (const ids of visitors?.copy.marks.scan(MARK.ofType(type)) ?? []) {
    for (const id of ids) {
      const seen = itemIn(visitors, id);
      if (!seen || Object.hasOwn(seen, field)) continue;
      // The store keeps the last values of an item that cannot be read.
      const isUnreadable = full.copy.notes.get(id)?.failure === 'unreadable';
      if (isUnreadable || Object.hasOwn(itemIn(full, id) ?? {}, field)) return true;
    }
  }
  return false;
}

export async function stageItems(staging: Staging, ids: string[]): Promise<Staged> {
  const { site, upstream, model, spool, report } = staging;
  const { full, visitors } = upstream;
  const links = upstreamLinks(full, model.settings.scales);
  const withheld = withheldIn(site.store.model.definition);
  const shownAgain = new Map<string, [type: string, field: string]>();
  const staged: Staged = {
    items: new Map(),
    inference: new Inference(),
    states: new Set(),
    withheld,
    lackingFiles: [],
    searchRoots: new Set(),
    scales: staging.guessesScales ? [...model.settings.scales] : undefined,
  };

  function compareViews(type: string, whole: JsonObject, seen: JsonObject): void {
    const names = withheld.get(type) ?? new Set<string>();
    withheld.set(type, names);
    for (const name of names)
      if (Object.hasOwn(seen, name)) shownAgain.set(`${type} ${name}`, [type, name]);
    for (const name of Object.keys(whole)) if (!Object.hasOwn(seen, name)) names.add(name);
  }

  async function withFiles(id: string, fields: JsonObject, seen: JsonObject | undefined) {
    const warn = (message: string): void => report.warn(`${id}: ${message}`);
    async function fetchFile(value: JsonObject, field: string) {
      // A file that visitors are told of but cannot fetch must not be fetched for them.
      const view = visitors && seen && Object.hasOwn(seen, field) ? visitors : full;
      const note = view.copy.notes.get(id);
      const version = `${note?.stamp || note?.digest} ${note?.unsettledSince}`;
      const file = await download(site, view, value, version, (text) => warn(`${field}: ${text}`));
      if (!file) staged.lackingFiles.push(id);
      if (!file || !isObject(value.scales) || isDexgate(full)) return file;
      staged.scales &&= withSeenScales(staged.scales, value);
      return { ...file, formerNames: pictureNames(value) };
    }
    const { blobs, folder: root } = site.store;
    const maxPixels = site.limits.imagePixels;
    const context = { blobs, root, maxPixels, candidates: () => [], fetchFile, warn, count() {} };
    const stored: [string, Json][] = [];
    for (const [name, value] of Object.entries(fields))
      stored.push([name, await storeFiles(value, name, context)]);
    return Object.fromEntries(stored);
  }

  async function prepare(id: string) {
    staging.signal?.throwIfAborted();
    const whole = itemIn(full, id) ?? {};
    const isRoot = id === full.urls.rootId;
    const type = isRoot ? SITE_TYPE : String(whole['@type']);
    const isSeen = isPublic(upstream, id);
    const seen = isSeen ? (visitors === full ? whole : itemIn(visitors, id)) : undefined;
    if (seen) compareViews(type, whole, seen);
    // The visitor's values win: within a field too, upstream may show them less.
    const data = asExported({ ...whole, ...seen }, links);
    const state = textOf(data.review_state) ?? null;
    const uid = uidIn(full, id);
    if (!isRoot && uid !== whole.UID && whole.UID)
      report.warn(`${id} has the UID of another item, so the mirror gives it a new one.`);
    const own = {
      '@type': type,
      UID: uid,
      review_state: state,
      ...(isRoot && (await rootDates(full))),
    };
    const item = readPloneItem({ ...data, ...own }, id, model.types.get(type), report.warn);
    if (state) item.workflow = MIRROR_WORKFLOW;
    item.fields = await withFiles(id, item.fields, seen);
    return { id, item, uid, isPublic: seen !== undefined };
  }

  for await (const { id, item, ...facts } of readAhead(ids, full.settings.concurrency, prepare)) {
    const floats = (full.copy.notes.get(id)?.floats ?? {}) as JsonObject;
    const telling = mapValues(item.fields, (value, name) =>
      Object.hasOwn(floats, name) && !JSON.stringify(value).includes('"$blob"')
        ? (floats[name] ?? value)
        : value,
    );
    staged.inference.observe(item.portalType, telling, item.folderish === true);
    if (item.state) staged.states.add(item.state);
    for (const root of searchRootsIn(item.fields)) staged.searchRoots.add(root);
    staged.items.set(id, { ...facts, record: spool.add(item) });
    report.progress?.('Reading', staged.items.size, ids.length);
    if (staged.items.size % 10 === 0) await setImmediate();
  }
  for (const [type, field] of shownAgain.values())
    if (!(await isWithheld(upstream, type, field))) withheld.get(type)?.delete(field);
  return staged;
}
