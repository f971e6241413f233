// Upstream's links, as links of the mirror.
import { posix } from 'node:path';
import type { Scale } from '../../../schema/definitions.ts';
import { parsePloneName } from '../../../schema/fields/image.ts';
import { isObject, type JsonObject } from '../../../schema/json.ts';
import { parseUidLink } from '../../../schema/links/link.ts';
import { decodePath, encodePath, normalPath } from '../../site/paths.ts';
import { isRelative, type Links, linkByUid, splitLink } from '../local-links.ts';
import { isThere, type UpstreamView, uidIn } from './upstream.ts';

/** The last part of the URL of an image field's original and of each scale, with its name. */
export function pictureNames({ download, scales }: JsonObject): Record<string, string> {
  const urls = Object.entries(isObject(scales) ? scales : {}).map(
    ([name, scale]) => [isObject(scale) && scale.download, name] as const,
  );
  // The original comes last, since a scale that is no smaller may share its URL.
  return Object.fromEntries(
    [...urls, [download, ''] as const].flatMap(([url, scale]) => {
      const name = typeof url === 'string' && /\/@@images\/([^/?#]+\.\w+)$/.exec(url)?.[1];
      return name ? [[name, scale]] : [];
    }),
  );
}

export interface UpstreamLinks extends Links {
  /** The path on the mirror of a URL on upstream's site. Any other URL stays as it is. */
  plainUrl(url: string): string;
}

export function upstreamLinks(view: UpstreamView, scales: readonly Scale[]): UpstreamLinks {
  const { urls, copy, root } = view;
  const prefixes = [new URL(urls.rootId).pathname, `/${root.id}`].filter((one) => one !== '/');

  /** A link from the host's root may start with the site's id, which the mirror's paths lack. */
  function fromHostRoot(address: string): string | undefined {
    const prefix = prefixes.find((one) => `${address}/`.startsWith(`${one}/`));
    const isOwnPath =
      prefix === undefined || isThere(view, urls.rootId + address.replace(/\/$/, ''));
    return isOwnPath
      ? undefined
      : (urls.idOf(urls.rootId + address.slice(prefix.length)) ?? undefined);
  }

  function targetOf(url: string, folder?: string): { id: string; rest: string } | undefined {
    const { address = '', rest = '' } = splitLink(url) ?? {};
    let id: string | undefined;
    if (address.includes('://')) id = urls.idOf(address.replace('/++api++', '')) ?? undefined;
    else if (/^\/(?!\/)/.test(address)) id = fromHostRoot(address);
    else if (folder !== undefined && isRelative(address) && !parseUidLink(url)) {
      const path = encodePath(posix.resolve(folder, decodePath(address)));
      id = isThere(view, urls.rootId + path) ? urls.rootId + path : undefined;
    }
    // An endpoint such as `@search` is part of the address, though it names no item.
    const endpoint = /\/@[^@].*/s.exec(address)?.[0] ?? '';
    return id === undefined ? undefined : { id, rest: endpoint + rest };
  }

  function findPicture(id: string, name: string): ReturnType<typeof parsePloneName> {
    for (const [field, value] of Object.entries(copy.item(id) ?? {})) {
      const scale = isObject(value) ? pictureNames(value)[name] : undefined;
      if (typeof scale === 'string') return { field, scale };
    }
    return parsePloneName(name, scales);
  }

  const plain = ({ id, rest }: { id: string; rest: string }): string =>
    normalPath(id.slice(urls.rootId.length)).replace(/\/$/, rest.startsWith('/') ? '' : '/') + rest;

  return {
    uidAt(address) {
      const id = urls.idOf(address);
      return id !== null && isThere(view, id) ? uidIn(view, id) : undefined;
    },
    localUrl(url, folder) {
      const target = targetOf(url, folder);
      if (!target) return url;
      const link = parseUidLink(url);
      if (link) return `resolveuid/${link.uid}${link.rest}`;
      const { id, rest } = target;
      // A private page, or a view such as the contact form, has no UID here.
      if (!isThere(view, id)) return plain(target);
      return linkByUid(uidIn(view, id), rest, (name) => findPicture(id, name));
    },
    plainUrl(url) {
      const target = targetOf(url);
      return target ? plain(target) : url;
    },
  };
}
