// A criterion names its folder by UID, and that folder may be one that the mirror cannot see.
import { isObject, type Json, type JsonObject, textOf } from '../../../../schema/json.ts';
import { containerId } from '../../../../source-plugin/copy/site-copy.ts';
import { optional } from '../../../../source-plugin/traversal/tolerance.ts';
import { pathIn, type UpstreamView } from '../upstream.ts';

const LOSS = 'The private folder that a collection searches could not be found.';

/** The UIDs in the path criteria of a collection or of its blocks. */
export function searchRootsIn(fields: JsonObject): string[] {
  const within = (value: Json | undefined): string[] => {
    if (Array.isArray(value)) return value.flatMap(within);
    if (!isObject(value)) return [];
    if (value.i !== 'path') return Object.values(value).flatMap(within);
    const uid = /^[\w-]+(?=::|$)/.exec(textOf(value.v) ?? '')?.[0];
    return uid ? [uid] : [];
  };
  return within([fields.query ?? null, fields.blocks ?? null]);
}

async function firstBelow({ client, settings }: UpstreamView, uid: string, depth: number) {
  const o = 'plone.app.querystring.operation.string.absolutePath';
  const body = { query: [{ i: 'path', o, v: `${uid}::${depth}` }], b_size: 1 };
  const answer = await client.getJson(
    `${settings.baseUrl}/@querystring-search`,
    {},
    { body, handles: ['crash'] },
  );
  const [item] = isObject(answer) && Array.isArray(answer.items) ? answer.items : [];
  return isObject(item) ? textOf(item['@id']) : undefined;
}

/** The least depth at which a search finds anything says how far above that item the folder lies. */
async function findFolder(view: UpstreamView, uid: string): Promise<string | null> {
  const some = await firstBelow(view, uid, -1);
  const levels = some ? pathIn(view, some).split('/').length - 2 : 0;
  for (let depth = 1; depth <= levels; depth++) {
    let id = await firstBelow(view, uid, depth);
    if (!id) continue;
    for (let level = 0; level < depth; level++) id = containerId(id);
    // Some Plones search the whole site for a UID that they cannot find.
    return view.copy.has(id) ? null : pathIn(view, id);
  }
  return null;
}

/** The paths of the hidden ones among these folders. One that cannot be asked for keeps its path. */
export async function findHiddenFolders(view: UpstreamView, uids: string[], known: JsonObject) {
  const found: JsonObject = {};
  for (const uid of uids.filter((one) => view.copy.idsWithUid(one).length === 0)) {
    const path = await optional(view, LOSS, findFolder(view, uid));
    const kept = path === undefined ? known[uid] : path;
    if (kept) found[uid] = kept;
  }
  return found;
}
