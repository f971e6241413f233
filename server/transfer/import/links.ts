// An export's links, as links that work here.
import { posix } from 'node:path';
import type { Scale } from '../../../schema/definitions.ts';
import { parsePloneName } from '../../../schema/fields/image.ts';
import { parseUidLink } from '../../../schema/links/link.ts';
import { parentPath } from '../../site/paths.ts';
import { isRelative, type Links, linkByUid, splitLink } from '../local-links.ts';
import { addressOf } from '../plone-item.ts';
import type { Outline } from './outline.ts';

const OLD_VIEW =
  /\/(at_download(?:\/\w+)?(?:\/[^/]+)?|download|index_html|file_view|\w*[iI]mage(?:_\w+)?)\/?$/;

/** Splits Archetypes' name for a picture or a download off an address, and gives today's. */
function oldView(address: string, scales: readonly Scale[]): [string, string] | undefined {
  const [tail = '', name] = OLD_VIEW.exec(address) ?? [];
  if (!name) return undefined;
  const base = address.slice(0, -tail.length);
  if (/download/.test(name)) return [base, `/${name.replace(/^(at_)?/, '@@')}`];
  if (/^(index_html|(file|image)_view)$/.test(name)) return [base, ''];
  const [, field, scale] = /^(\w*?image)_?(.*)$/i.exec(name) ?? [];
  // The original stands in for a scale that the site no longer has.
  const isKnown = scales.some((box) => box.name === scale);
  return [base, `/@@images/${field}${isKnown ? `/${scale}` : ''}`];
}

export function exportLinks(outline: Outline, scales: readonly Scale[]): Links {
  const siteId = /\/[^/]+$/.exec(outline.siteAddress?.replace(/^.*?:\/\/[^/]*/, '') ?? '')?.[0];
  const byUid = (uid: string, rest: string): string =>
    linkByUid(uid, rest, (name) => parsePloneName(name, scales));

  function uidOfPath(path: string | undefined): string | undefined {
    const node = outline.byPath.get(path ?? '');
    return node?.record === undefined ? undefined : node.uid;
  }

  /** Zope also finds a name in the folders above. */
  function acquired(address: string, folder: string): string | undefined {
    const uid = uidOfPath(posix.resolve(folder, address));
    const isLast = folder === '/' || address.startsWith('..');
    return uid ?? (isLast ? undefined : acquired(address, parentPath(folder)));
  }

  /** A plain path from the site's root works as it is, so it counts only with `anyPath`. */
  function targetOf(written: string, folder?: string, anyPath = false): string | undefined {
    const address = addressOf(written);
    if (address.includes('://')) return uidOfPath(outline.pathOf(address));
    if (folder === undefined) return undefined;
    if (isRelative(written)) return acquired(address, folder);
    if (!/^\/(?!\/)/.test(address)) return undefined;
    if (outline.byPath.has(address)) return anyPath ? uidOfPath(address) : undefined;
    return siteId && `${address}/`.startsWith(`${siteId}/`)
      ? uidOfPath(address.slice(siteId.length) || '/')
      : undefined;
  }

  function fromUidLink(url: string, uid: string, rest: string, isAbsolute: boolean): string {
    const [start = ''] = url.split(/resolveuid\//i);
    if (isAbsolute && outline.pathOf(addressOf(start)) === undefined) return url;
    const { address: tail = '', rest: after = '' } = splitLink(rest) ?? {};
    const [base, view] = oldView(tail, scales) ?? [];
    const local = byUid(uid, base === '' ? view + after : rest);
    if (isAbsolute) return local;
    return local === `resolveuid/${uid}${rest}` ? url : start + local;
  }

  function localUrl(url: string, folder?: string): string {
    const link = parseUidLink(url);
    if (link) return fromUidLink(url, link.uid, link.rest, link.absolute);
    const { address = '', rest = '' } = splitLink(url) ?? {};
    const uid = targetOf(address, folder, rest.startsWith('/@@images/'));
    if (uid) return byUid(uid, rest);
    // An item may itself be called `image` or `download`.
    if (outline.byPath.has(addressOf(address))) return url;
    const [base, view = ''] = oldView(address, scales) ?? [];
    const owner = base && targetOf(base, folder, true);
    return owner ? byUid(owner, view + rest.replace(/^\/view$/, '')) : url;
  }

  const uidAt = (address: string) =>
    outline.byPath.get(outline.pathOf(addressOf(address)) ?? '')?.uid;
  return { localUrl, uidAt };
}
