// The site's nodes, kept beside its copy. A run makes only those anew that a change has touched.

import { asString, type UnknownObject } from '../../schema/json.ts';
import type { RestItem } from '../copy/records.ts';
import { containerId, MARK } from '../copy/site-copy.ts';
import type { Table } from '../copy/table.ts';
import { sortedRows } from '../traversal/batches.ts';
import { readAhead } from '../traversal/read-ahead.ts';
import type { Site } from '../traversal/site.ts';
import { skipping } from '../traversal/tolerance.ts';
import { codeDigest } from './code-digest.ts';
import { digest } from './digest.ts';
import { makeNode, menuOf } from './make-node.ts';
import type { PloneNode } from './plone-node.ts';
import { navigationRoots, readMenu, trailFinder, withCrumb } from './wayfinding.ts';

const OUTDATED = 'node is outdated';

/** What is known of a node without reading it. */
export type NodeHead = [id: string, digest: string, path: string, uid: string];

interface StoredNode {
  /** Without its menu, which thousands of nodes share. */
  node: PloneNode;
  menu?: string;
}

/** What the stored nodes were made from. */
interface Basis {
  code: string;
  change: number;
  menus: Record<string, UnknownObject[]>;
  /** A digest of each collection's results. */
  results: Record<string, string>;
}

export class NodeStore {
  readonly #site: Site;
  readonly #nodes: Table<StoredNode>;
  readonly #heads: Table<NodeHead>;
  /** For each folder, a digest of what the breadcrumbs below it show of it. */
  readonly #crumbs: Table<string>;
  readonly #bases: Table<Basis>;
  #menus: Basis['menus'] = {};

  constructor(site: Site) {
    const { database } = site.copy;
    this.#site = site;
    this.#nodes = database.table('nodes');
    this.#heads = database.table('nodeHeads');
    this.#crumbs = database.table('crumbs');
    this.#bases = database.table('nodeBasis');
  }

  /** Call it once the copy is up to date. */
  async update(): Promise<void> {
    const site = this.#site;
    const { copy } = site;
    const before = this.#bases.get('basis');
    const results = await this.#readCollections();
    const menus: Basis['menus'] = {};
    for (const root of navigationRoots(site))
      menus[root] = (await readMenu(site, root)) ?? before?.menus[root] ?? [];
    this.#menus = menus;
    const basis: Basis = {
      code: codeDigest(),
      change: copy.log.latest,
      menus,
      results: Object.fromEntries([...results].map(([id, rows]) => [id, digest(rows)])),
    };
    if (digest(basis) !== digest(before ?? null)) await this.#markOutdated(before, basis);

    const trailAbove = trailFinder(site);
    await copy.writeEach(await copy.marks.all(OUTDATED), (id) => {
      copy.marks.remove(OUTDATED, id);
      const item = copy.has(id) && copy.item(id);
      if (item) return this.#make(item, withCrumb(site, trailAbove(id), item), results.get(id));
      this.#nodes.remove(id);
      this.#heads.remove(id);
    });
  }

  /** The root and every item below it, parents before their children. */
  ids(): string[] {
    const { copy, urls } = this.#site;
    const children = new Map(copy.children.under().map(({ folder, ids }) => [folder, ids]));
    const order = [urls.rootId];
    const descend = (folder: string): void => {
      for (const id of children.get(folder) ?? []) {
        order.push(id);
        descend(id);
      }
    };
    const unlisted = [...children.keys()].filter((folder) => !copy.has(folder)).sort();
    for (const folder of [urls.rootId, ...unlisted]) descend(folder);
    return order;
  }

  heads(): NodeHead[] {
    return this.#heads.under();
  }

  get(id: string): PloneNode {
    const stored = this.#nodes.get(id);
    if (!stored) throw new Error(`The cache lacks the node ${id}. Delete the cache.`);
    const { node, menu } = stored;
    if (menu) node._components.navigation = menuOf(this.#menus[menu], this.#site.urls);
    return node;
  }

  /** A collection's results depend on the whole site and on the date, so they are always read. */
  async #readCollections(): Promise<Map<string, RestItem[]>> {
    const site = this.#site;
    const read = async (id: string): Promise<[string, RestItem[]]> => [
      id,
      await skipping(site, sortedRows(site, site.urls.requestUrl(id), {}), []),
    ];
    const ids = await site.copy.marks.all(MARK.collection);
    const results = new Map<string, RestItem[]>();
    for await (const [id, rows] of readAhead(ids, site.settings.concurrency, read))
      results.set(id, rows);
    return results;
  }

  async #markOutdated(before: Basis | undefined, now: Basis): Promise<void> {
    const { copy, urls } = this.#site;
    const changed = await copy.log.since(before?.code === now.code ? before.change : 0);
    const outdated = new Set([...changed, ...changed.map(containerId)]);
    for (const [id, results] of Object.entries(now.results))
      if (before?.results[id] !== results) outdated.add(id);

    // A folder's title shows in the breadcrumbs of all that lies below it, and a menu on every page.
    const crumbs = changed
      .map((id) => [id, this.#crumbOf(id)] as const)
      .filter(([id, crumb]) => crumb !== this.#crumbs.get(id));
    const menus = Object.keys(now.menus).filter(
      (root) => digest(before?.menus[root] ?? null) !== digest(now.menus[root]),
    );
    const tops = [...menus, ...crumbs.map(([id]) => id)];
    for (const top of tops.includes(urls.rootId) ? [urls.rootId] : tops) {
      outdated.add(top);
      for await (const heads of this.#heads.scan(`${top}/`))
        for (const [id] of heads) outdated.add(id);
    }
    await copy.writeEach([...outdated], (id) => id && copy.marks.add(OUTDATED, id));
    await copy.writeEach(crumbs, ([id, crumb]) =>
      crumb === undefined ? this.#crumbs.remove(id) : this.#crumbs.put(id, crumb),
    );
    await copy.write(() => this.#bases.put('basis', now));
  }

  #crumbOf(id: string): string | undefined {
    const site = this.#site;
    const row = id !== site.urls.rootId && site.copy.has(id) && site.copy.rows.get(id);
    return row ? digest(withCrumb(site, { root: '', items: [] }, row.summary)) : undefined;
  }

  #make(item: RestItem, breadcrumbs: ReturnType<typeof withCrumb>, results?: RestItem[]): void {
    const { copy, urls } = this.#site;
    const id = item['@id'];
    const menu = this.#menus[breadcrumbs.root];
    const node = makeNode(
      {
        item,
        parent: id !== urls.rootId && copy.has(containerId(id)) ? containerId(id) : null,
        children: copy.childrenOf(id).flatMap((child) => copy.rows.get(child)?.summary ?? []),
        defaultPage: copy.defaultPageOf(id) ?? null,
        results: results ?? null,
        breadcrumbs,
        navigation: { items: menu ?? [] },
      },
      urls,
    );
    const head: NodeHead = [id, node.internal.contentDigest, node._path, asString(node.UID)];
    const isShared = menu !== undefined && node._components.navigation === menuOf(menu, urls);
    if (isShared) node._components.navigation = { items: [] };
    this.#nodes.put(id, { node, menu: isShared ? breadcrumbs.root : undefined });
    this.#heads.put(id, head);
  }
}
