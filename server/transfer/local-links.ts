// Links that work only on the old site become links by UID, which work in any frontend.
import { MAX_NESTING } from '../../schema/json.ts';

/** How the links of one export or one upstream site are read. */
export interface Links {
  /** Of the item at an address. */
  uidAt(address: string): string | undefined;
  /** `folder` is the path that relative links start from. Without it they stay as they are. */
  localUrl(url: string, folder?: string): string;
}

/** A link as the item's address and what follows it, such as a view or an anchor. */
export function splitLink(url: string): { address: string; rest: string } | undefined {
  const [, address = '', rest = ''] =
    /^(.*?)((?:\/@@|\/resolveuid\/|\/view$|[?#]).*)?$/s.exec(url) ?? [];
  return address.split('/').length < MAX_NESTING ? { address, rest } : undefined;
}

export const isRelative = (address: string): boolean => /^[^/:][^:]*$/.test(address);

export type PictureFinder = (name: string) => { field?: string; scale?: string } | undefined;

/** A hashed scale name means something only to the Plone that made it. */
export function linkByUid(uid: string, rest: string, findPicture: PictureFinder): string {
  const tail = rest.replace(/(?<=^\/@@images\/)[^/?#]+/, (name) => {
    const found = findPicture(name);
    return found ? [found.field ?? 'image', found.scale].filter(Boolean).join('/') : name;
  });
  return `resolveuid/${uid}${tail}`;
}
