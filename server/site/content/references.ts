// The many ways in which a client names an item.
import { isObject, type Json } from '../../../schema/json.ts';
import { parseUidLink } from '../../../schema/links/link.ts';
import type { Item } from '../../store/records.ts';
import type { Gate } from '../gate.ts';
import { decodePath } from '../paths.ts';

/** The path in one of this site's URLs; a path is its own. */
export function localPath(address: string, siteUrl: string | undefined): string | undefined {
  const path =
    siteUrl && `${address}/`.startsWith(`${siteUrl}/`)
      ? address.slice(siteUrl.length) || '/'
      : address;
  return /^\/(?!\/)/.test(path) && path.split('/').length <= 100
    ? path.replace(/^\/\+\+api\+\+/, '') || '/'
    : undefined;
}

/** By UID, integer id, path, URL or an object that holds one. Only what the viewer may see. */
export function resolveReference(
  gate: Gate,
  input: Json | undefined,
  siteUrl: string | undefined,
): Item | undefined {
  const reference = isObject(input) ? (input['@id'] ?? input.UID) : input;
  const byId = (id: number): Item | undefined => {
    const uid =
      Number.isInteger(id) && id > 0 && id < 2 ** 32 ? gate.store.item(id)?.uid : undefined;
    return uid === undefined ? undefined : gate.byUid(uid);
  };
  if (typeof reference === 'number') return byId(reference);
  if (typeof reference !== 'string') return undefined;
  const path = localPath(reference, siteUrl);
  const uid = parseUidLink(reference)?.uid;
  if (uid !== undefined || path === undefined)
    return gate.byUid(uid ?? reference) ?? byId(Number(reference));
  return gate.byPath(path) ?? gate.byPath(gate.withoutSiteId(decodePath(path)));
}

/** A link to one of this site's items as a link by UID, which no move can break. */
export function linkByUid(gate: Gate, url: string, siteUrl: string | undefined): string {
  const local = localPath(url, siteUrl);
  if (local === undefined) return url;
  const link = parseUidLink(local);
  if (link) return `../resolveuid/${link.uid}${link.rest}`;
  const [, path = '', rest = ''] = /^(.*?)((?:\/@@|[?#]).*)?$/s.exec(local) ?? [];
  const item = gate.byPath(decodePath(path));
  return item ? `../resolveuid/${item.uid}${rest}` : url;
}
