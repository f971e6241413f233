// The tree of an export: a few words for each item, enough to place it and to resolve links.
import { badInput, type Warn } from '../../../schema/errors.ts';
import { isObject, type JsonObject } from '../../../schema/json.ts';
import { SITE_TYPE } from '../../../schema/types/stock.ts';
import { normalPath, parentPath, segmentsOf } from '../../site/paths.ts';
import { addressOf, derivedUid, type PloneItem } from '../plone-item.ts';

export interface Node {
  path: string;
  uid: string;
  /** Its number in the spool. None for a folder that the export only implies. */
  record?: number;
  children: Node[];
}

interface Sighting extends Pick<PloneItem, 'address' | 'uid' | 'file'> {
  record: number;
  isSite: boolean;
}

export class Outline {
  readonly byPath = new Map<string, Node>();
  readonly byUid = new Map<string, Node>();
  /** The exported site's URL, or its physical path. */
  siteAddress: string | undefined;
  #sightings: Sighting[] = [];
  #parentSite: string | undefined;

  note({ address, uid, file, portalType }: PloneItem, record: number, data: JsonObject): void {
    this.#sightings.push({ address, uid, file, record, isSite: portalType === SITE_TYPE });
    if (portalType === SITE_TYPE) this.siteAddress ??= address;
    const { parent } = data;
    if (isObject(parent) && parent['@type'] === SITE_TYPE && typeof parent['@id'] === 'string')
      this.#parentSite ??= addressOf(parent['@id']);
  }

  /** The site-relative path of an address, or `undefined` for a URL of some other site. */
  pathOf(address: string): string | undefined {
    if (!address.includes('://')) return normalPath(address);
    const site = this.siteAddress ?? '';
    return `${address}/`.startsWith(`${site}/`) && site.includes('://')
      ? normalPath(address.slice(site.length))
      : undefined;
  }

  /** `isStored` tells which missing ancestors the store already has. */
  build(isStored: (path: string) => boolean, warn: Warn): Node {
    const first = this.#sightings.find(({ isSite }) => !isSite)?.address;
    const firstUrl = first?.includes('://') ? /^.*?:\/\/[^/]*/.exec(first)?.[0] : undefined;
    if (firstUrl && !this.siteAddress?.includes('://')) {
      this.siteAddress = this.#parentSite?.includes('://')
        ? this.#parentSite
        : firstUrl +
          (this.siteAddress ?? (first?.startsWith(`${firstUrl}/Plone/`) ? '/Plone' : ''));
    }
    for (const { address, uid, file, record, isSite } of this.#sightings) {
      const path = isSite ? '/' : this.pathOf(address);
      if (path === undefined)
        throw badInput(`${file}: ${address} lies outside the site ${this.siteAddress}.`);
      if (segmentsOf(path).some((segment) => /^(\.\.?$|@|\+\+)/.test(segment)))
        throw badInput(`${file}: ${address} is not a path that an item can have.`);
      if (path === '/' && !isSite)
        throw badInput(`${file}: the item at the site's root must be of the type ${SITE_TYPE}.`);
      const node = { path, uid: uid ?? derivedUid(path), record, children: [] };
      const twin = this.byUid.get(node.uid);
      if (twin?.path === path) continue;
      if (twin) throw badInput(`${file}: ${path} and ${twin.path} have the same UID, ${node.uid}.`);
      if (this.byPath.has(path)) throw badInput(`${file}: two items have the path ${path}.`);
      this.byPath.set(path, node);
      this.byUid.set(node.uid, node);
    }
    this.#sightings = [];

    const nodeAt = (path: string): Node => {
      const known = this.byPath.get(path);
      if (known) return known;
      if (path !== '/' && !isStored(path))
        warn(`${path} is not in the export, so a private folder stands in for it.`);
      const implied = { path, uid: derivedUid(path), children: [] };
      this.byPath.set(path, implied);
      return implied;
    };
    // The loop also reaches the folders that it adds.
    for (const node of this.byPath.values())
      if (node.path !== '/') nodeAt(parentPath(node.path)).children.push(node);
    return nodeAt('/');
  }
}
