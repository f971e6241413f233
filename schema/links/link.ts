import type { JsonObject } from '../json.ts';

/** An item that the viewer may see, as far as a link to it needs it. */
export interface LinkTarget {
  uid: string;
  /** Where a link to the page goes: a path or a full URL, as the protocol prefers. */
  href: string;
  /** Always a full URL, since pictures and downloads come from the gateway. */
  url: string;
  /** The item is a file or an image. */
  binary: boolean;
  /** Its current title, description and pictures, in the form that Volto blocks copy. */
  summary(): JsonObject;
}

/** Looks up link targets for one viewer. */
export interface LinkResolver {
  siteUrl: string;
  /** The hosts whose frames stay in HTML. */
  frameHosts: readonly string[];
  /** A missing and a hidden item look alike. */
  byUid(uid: string): LinkTarget | undefined;
  /** `undefined` when no item is there: the path may be one of the frontend's own pages. */
  byPath(path: string): LinkTarget | 'hidden' | undefined;
}

const RESOLVE_UID = /^([^?#]*?\/)?resolve[uU]id\/([\w.-]+)(.*)$/s;

/** Splits `../resolveuid/<uid>/@@images/image#top` into the UID and what follows it. */
export function parseUidLink(
  url: string,
): { uid: string; rest: string; absolute: boolean } | undefined {
  const [, prefix = '', uid, rest = ''] =
    (/resolveuid\//i.test(url) && RESOLVE_UID.exec(url)) || [];
  return uid ? { uid, rest, absolute: prefix.includes('//') } : undefined;
}

const PLONE_VARIABLE = /^\$\{(?:portal_url|navigation_root_url)\}/;

/** A link to a hidden item keeps its `resolveuid` form, which tells nothing about the item. */
export function resolveUrl(url: string, links: LinkResolver): string {
  const link = parseUidLink(url);
  if (!link) return url.replace(PLONE_VARIABLE, () => links.siteUrl);
  const target = links.byUid(link.uid);
  if (!target) return link.absolute ? url : `${links.siteUrl}/resolveuid/${link.uid}${link.rest}`;
  const base = target.binary || link.rest.includes('/@@') ? target.url : target.href;
  return base.endsWith('/') && link.rest.startsWith('/')
    ? base + link.rest.slice(1)
    : base + link.rest;
}
