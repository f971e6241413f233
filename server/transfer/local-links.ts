// Links that work only on the old site become links by UID, which work in any frontend.
import { posix } from 'node:path';
import { MAX_NESTING } from '../../schema/json.ts';
import { parseUidLink } from '../../schema/links/link.ts';
import type { Outline } from './outline.ts';
import { addressOf } from './plone-item.ts';

function byUid(uid: string, rest: string): string {
  // A hashed scale name means something only to the Plone that made it.
  const tail = rest.replace(
    /^\/@@images\/(?:(\w+)-\d+-)?[0-9a-f-]{32,}\.\w+/,
    (_, field) => `/@@images/${field ?? 'image'}`,
  );
  return `resolveuid/${uid}${tail}`;
}

/** `folder` is the path that relative links start from. Without it they stay as they are. */
export function localUrl(url: string, outline: Outline, folder?: string): string {
  const [, address = '', rest = ''] =
    /^(.*?)((?:\/@@|\/resolveuid\/|\/view$|[?#]).*)?$/s.exec(url) ?? [];
  if (address.split('/').length >= MAX_NESTING) return url;
  const link = parseUidLink(url);
  let path: string | undefined;
  if (address.includes('://')) path = outline.pathOf(addressOf(address));
  else if (folder !== undefined && !link && /^[^/:][^:]*$/.test(address))
    path = posix.resolve(folder, addressOf(address));
  if (path === undefined) return url;
  if (link) return `resolveuid/${link.uid}${link.rest}`;
  const node = outline.byPath.get(path);
  return node?.record === undefined ? url : byUid(node.uid, rest);
}
