// Works out which items an adapter must make anew, and remembers what each was made from.
import { hash, randomUUID } from 'node:crypto';
import type { Table } from '../copy/table.ts';
import { codeDigest } from '../nodes/code-digest.ts';
import { digest } from '../nodes/digest.ts';
import type { NodeHead } from '../nodes/node-store.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import type { SiteNodes } from '../nodes/read-nodes.ts';
import { readAhead } from '../traversal/read-ahead.ts';
import { faceOf } from './face.ts';
import type { NodeFinder } from './locate.ts';

const LOADED_NODES = 2000;
const KEY_LENGTH = 6;

/** What was last made of one item. */
interface Product<Facts> {
  id: string;
  recipe: string;
  nodeDigest: string;
  /** A digest of what links to it can show of it. */
  face: string;
  /** The keys by which links find it. */
  keys: string;
  /** The keys that its own links looked up, found or not. */
  needs: string;
  facts: Facts;
}

export interface Recipe<Files, Facts> {
  /** Whether the framework and the disk still hold what was made. */
  isKept(id: string, facts: Facts): boolean;
  /** Downloads an item's files and describes them as JSON. Nothing for an item without any. */
  fetchFiles(node: PloneNode): Promise<Files | undefined>;
}

/** Notes what a page looks for. The page is made anew when the face of one of those changes. */
export interface NotingFinder extends NodeFinder {
  withId(id: string): PloneNode | undefined;
  /** For a page that shows more of an item than its face. */
  needWhole(node: PloneNode): void;
}

// Two that collide only cost a needless turn.
const keyOf = (name: string): string => hash('sha1', name, 'base64').slice(0, KEY_LENGTH);

function* keysIn(keys: string): Generator<string> {
  for (let at = 0; at < keys.length; at += KEY_LENGTH) yield keys.slice(at, at + KEY_LENGTH);
}

export class Rebuild<Files, Facts> {
  /** The facts of every item, from the last build until `record` replaces them. */
  readonly facts = new Map<string, Facts>();
  readonly #source: SiteNodes;
  readonly #recipe: string;
  readonly #table: Table<Product<Facts>>;
  readonly #fileTable: Table<Files>;
  readonly #tokens: Table<string>;
  readonly #products = new Map<string, Product<Facts>>();
  readonly #heads: Map<string, NodeHead>;
  /** The items that are new, changed or gone, each with its files and face if it has any. */
  readonly #changes = new Map<string, { files?: Files; face: string } | undefined>();
  readonly #made = new Map<string, Product<Facts>>();
  readonly #loaded = new Map<string, PloneNode>();
  #ids: Map<string, string> | undefined;

  /** `options` holds all else that the results depend on. */
  constructor(source: SiteNodes, options: unknown) {
    const { database } = source.site.copy;
    this.#source = source;
    this.#recipe = digest([codeDigest(), options]).slice(0, 8);
    this.#table = database.table('products');
    this.#fileTable = database.table('productFiles');
    this.#tokens = database.table('productTokens');
    this.#heads = new Map(source.nodes.heads().map((head) => [head[0], head]));
    for (const product of this.#table.under()) {
      if (!this.#heads.has(product.id)) this.#changes.set(product.id, undefined);
      if (product.recipe !== this.#recipe) continue;
      this.#products.set(product.id, product);
      this.facts.set(product.id, product.facts);
    }
  }

  /** Another after each `save` that changed anything. */
  get token(): string | undefined {
    const token = this.#tokens.get('token');
    return token?.startsWith(this.#recipe) ? token : undefined;
  }

  /** Fetches the files of what has changed, and gives the ids of the items to make. */
  async findDue(recipe: Recipe<Files, Facts>): Promise<Set<string>> {
    const { site, nodes } = this.#source;
    const due = new Set<string>();
    for (const [id, nodeDigest] of this.#heads.values()) {
      const product = this.#products.get(id);
      if (product?.nodeDigest !== nodeDigest || !recipe.isKept(id, product.facts)) due.add(id);
    }
    const fetch = async (id: string): Promise<void> => {
      const node = nodes.get(id);
      const files = await recipe.fetchFiles(node);
      const face = digest([faceOf(node), files]);
      this.#changes.set(id, { files, face: face.slice(0, 12) });
    };
    for await (const _ of readAhead(due, site.settings.concurrency, fetch));

    const altered = new Set<string>();
    for (const [id, change] of this.#changes) {
      const before = this.#products.get(id);
      if (!change) this.facts.delete(id);
      if (change && before) altered.add(keyOf(`whole ${id}`));
      if (before?.face === change?.face) continue;
      for (const key of keysIn((before?.keys ?? '') + this.#keysOf(id))) altered.add(key);
    }
    const few = altered.size < 20 ? [...altered] : undefined;
    for (const { id, needs } of altered.size > 0 ? this.#products.values() : []) {
      const isAffected = few
        ? few.some((key) => needs.includes(key))
        : [...keysIn(needs)].some((key) => altered.has(key));
      if (isAffected && this.#heads.has(id)) due.add(id);
    }
    return due;
  }

  node(id: string): PloneNode {
    if (this.#loaded.size > LOADED_NODES) this.#loaded.clear();
    const node = this.#loaded.get(id) ?? this.#source.nodes.get(id);
    this.#loaded.set(id, node);
    return node;
  }

  filesOf(id: string): Files | undefined {
    return this.#changes.has(id) ? this.#changes.get(id)?.files : this.#fileTable.get(id);
  }

  /** Runs `make`, whose finder notes the items that it looks for, and keeps the facts it gives. */
  record(id: string, make: (finder: NotingFinder) => Facts): void {
    const needs = new Set<string>();
    const find = (name: string): PloneNode | undefined => {
      needs.add(name);
      const found = this.#idsByName().get(name);
      return found === undefined ? undefined : this.node(found);
    };
    const facts = make({
      atPath: find,
      withUid: (uid) => find(`uid ${uid}`),
      withId: (other) => find(this.#source.site.urls.pathOf(other) ?? ''),
      needWhole: (node) => void needs.add(`whole ${node.id}`),
    });
    this.facts.set(id, facts);
    this.#made.set(id, {
      id,
      recipe: this.#recipe,
      nodeDigest: this.#heads.get(id)?.[1] ?? '',
      face: (this.#changes.get(id) ?? this.#products.get(id))?.face ?? '',
      keys: this.#keysOf(id),
      needs: [...needs].map(keyOf).join(''),
      facts,
    });
  }

  /** One transaction, since a face must not be stored without the items that show it. */
  async save(): Promise<void> {
    if (this.#made.size + this.#changes.size === 0) return;
    await this.#source.site.copy.write(() => {
      for (const [id, change] of this.#changes) {
        if (!change) this.#table.remove(id);
        if (change?.files === undefined) this.#fileTable.remove(id);
        else this.#fileTable.put(id, change.files);
      }
      for (const [id, product] of this.#made) this.#table.put(id, product);
      this.#tokens.put('token', this.#recipe + randomUUID());
    });
  }

  #keysOf(id: string): string {
    const [, , path, uid] = this.#heads.get(id) ?? [];
    return path === undefined ? '' : keyOf(path) + keyOf(`uid ${uid}`);
  }

  #idsByName(): Map<string, string> {
    if (this.#ids) return this.#ids;
    this.#ids = new Map();
    for (const [id, , path, uid] of this.#heads.values())
      this.#ids.set(path, id).set(`uid ${uid}`, id);
    return this.#ids;
  }
}
