// Each operation takes one record or a list of them, and does all or nothing.
import {
  type Content,
  DexgateError,
  type Json,
  type JsonObject,
  type RouteRequest,
  type SiteEditor,
  type SiteReader,
} from '../../addon.ts';
import { brief, complete, find } from './resources.ts';

const MAX_RECORDS = 1000;

const bad = (message: string): DexgateError => new DexgateError('BAD_INPUT', message);

const text = (value: Json | undefined): string | undefined =>
  typeof value === 'string' || typeof value === 'number' ? String(value) || undefined : undefined;

/** The URL's parameters, such as `path`, go for every record. */
async function recordsOf({ json, query }: RouteRequest): Promise<JsonObject[]> {
  const records = [await json()].flat();
  if (records.length > MAX_RECORDS)
    throw new DexgateError('LIMIT_EXCEEDED', `Send ${MAX_RECORDS} records at most.`);
  const places = [...query].filter(([name]) =>
    /^(parent_)?(uid|path)$|^(id|portal_type)$/.test(name),
  );
  return records.map((record) => {
    if (typeof record !== 'object' || record === null || Array.isArray(record))
      throw bad('Send a JSON object, or a list of them.');
    return { ...Object.fromEntries(places), ...record };
  });
}

function subjectOf(
  site: SiteReader,
  { values }: RouteRequest,
  record: JsonObject,
  portalType?: string,
): Content {
  const [folder, id] = [text(record.parent_path), text(record.id)];
  const reference =
    values.uid ??
    text(record.uid) ??
    text(record.path) ??
    (folder && id && `${folder.replace(/\/$/, '')}/${id}`);
  if (!reference) throw bad('Name the item by "uid", by "path", or by "parent_path" and "id".');
  return find(site, reference, portalType);
}

/** Like `mkdir -p`. */
function folderAt(editor: SiteEditor, path: string): string {
  const [, above, name] = /^(\/.*?|)\/([^/]+)\/?$/.exec(path) ?? [];
  const known = editor.get(path);
  if (known || !name || path.split('/').length > 100) return (known ?? find(editor, path)).uid;
  return editor.create(folderAt(editor, above || '/'), 'Folder', { title: name }, name);
}

function finish(editor: SiteEditor, uid: string, record: JsonObject): string {
  const transition = text(record.transition);
  return transition ? editor.transition(uid, transition) : uid;
}

/** One may be allowed to make an item that one cannot then see. */
function results(request: RouteRequest, uids: string[]): JsonObject[] {
  const site = request.site.afresh();
  return uids.map((uid) => {
    const item = site.get(uid);
    return item ? complete(request, item, site) : { uid };
  });
}

/** In the folder of the URL's `:uid`, or of each record's `parent_uid` or `parent_path`. */
export async function createItems(
  request: RouteRequest,
  portalType?: string,
): Promise<JsonObject[]> {
  const records = await recordsOf(request);
  const typeFor = (record: JsonObject): string => portalType ?? text(record.portal_type) ?? '';
  for (const record of records) await request.site.prepareFiles(typeFor(record), record);
  const uids = await request.site.edit((editor) =>
    records.map((record) => {
      const [uid, path] = [request.values.uid ?? text(record.parent_uid), text(record.parent_path)];
      const parent = uid ? find(editor, uid).uid : path && folderAt(editor, path);
      if (!parent) throw bad('Name the folder by "parent_uid" or "parent_path".');
      if (!typeFor(record)) throw bad('Give a "portal_type".');
      return finish(
        editor,
        editor.create(parent, typeFor(record), record, text(record.id)),
        record,
      );
    }),
  );
  return results(request, uids);
}

export async function updateItems(
  request: RouteRequest,
  portalType?: string,
): Promise<JsonObject[]> {
  const { site } = request;
  const changes = (await recordsOf(request)).map((record) => ({
    record,
    item: subjectOf(site, request, record, portalType),
  }));
  for (const { item, record } of changes) await site.prepareFiles(item.portalType, record);
  const uids = await site.edit((editor) =>
    changes.map(({ item, record }) => {
      // A reviewer may publish what they may not edit.
      const hasValues = Object.keys(record).some(
        (name) => !/^(uid|path|parent_path|transition)$/.test(name),
      );
      if (hasValues || !record.transition) editor.update(item.uid, record, text(record.id));
      return finish(editor, item.uid, record);
    }),
  );
  return results(request, uids);
}

const subjectsOf = async (request: RouteRequest, portalType?: string): Promise<Content[]> =>
  (await recordsOf(request)).map((record) => subjectOf(request.site, request, record, portalType));

export async function deleteItems(
  request: RouteRequest,
  portalType?: string,
): Promise<JsonObject[]> {
  const items = await subjectsOf(request, portalType);
  const gone = items.map((item) => ({ ...brief(request, item), deleted: true }));
  await request.site.edit((editor) => {
    // One may have gone with its folder.
    for (const { uid } of items) if (editor.get(uid)) editor.remove(uid);
  });
  return gone;
}

/** Plone keeps it in a cookie. Here each user has one. */
const clipboardOf = ({ userId }: SiteReader): string => `clipboard/${userId}`;

export const toClipboard =
  (moves: boolean) =>
  async (request: RouteRequest, portalType?: string): Promise<JsonObject[]> => {
    const { site } = request;
    const items = await subjectsOf(request, portalType);
    for (const item of moves ? items : []) site.require('Delete objects', item);
    await site.edit((editor) =>
      editor.store(clipboardOf(site), { moves, uids: items.map(({ uid }) => uid) }),
    );
    return items.map((item) => brief(request, item));
  };

export async function pasteItems(
  request: RouteRequest,
  portalType?: string,
): Promise<JsonObject[]> {
  const [folder, another] = await subjectsOf(request, portalType);
  if (!folder || another) throw bad('Name one folder to paste into.');
  const pasted = await request.site.edit((editor) => {
    const clipboard = editor.stored(clipboardOf(editor)) as
      | { moves: boolean; uids: string[] }
      | undefined;
    if (!clipboard) throw bad('Cut or copy something first.');
    if (clipboard.moves) editor.store(clipboardOf(editor), undefined);
    return clipboard.uids.map((uid) =>
      clipboard.moves ? editor.move(uid, folder.uid) : editor.copy(uid, folder.uid),
    );
  });
  return results(request, pasted);
}
