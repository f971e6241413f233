import { namesIn } from '../entries/publish-files.ts';
import { digest } from '../nodes/digest.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { readNodes, type SiteNodes } from '../nodes/read-nodes.ts';
import type { PageNotes } from '../render/page-notes.ts';
import { Pages } from '../render/pages.ts';
import { Rebuild } from '../render/rebuild.ts';
import { scheduleField } from './events/schedule-field.ts';
import { fetchAssets, fileIn, type ItemAssets } from './files/assets.ts';
import type { AssetStore } from './files/download-asset.ts';
import { fileKey } from './files/public-files.ts';
import type { GatsbyNode } from './gatsby-api.ts';
import { linkResolver } from './nodes/links.ts';
import { draftNodes } from './nodes/make-gatsby-nodes.ts';
import type { HeldNodes } from './nodes/sync-nodes.ts';
import type { PluginSettings } from './options.ts';
import { pageFieldMaker } from './page/page-fields.ts';
import { type Model, readModel } from './schema/read-model.ts';
import { schemaSample } from './schema/schema-sample.ts';

export interface SiteData {
  model: Model;
  /** The nodes that were made in this reading. Gatsby holds the others. */
  nodes: GatsbyNode[];
  /** The digest of every node, by its id. */
  digests: Map<string, string>;
  /** The folders of the pictures' copies. */
  copies: string[];
  /** They stand for all nodes in working out the schema. */
  samples: GatsbyNode[];
  /** Names this state of the nodes. */
  token: string | undefined;
}

interface Facts {
  path: string;
  /** Of the item's node, its breadcrumbs and its navigation. */
  digests: string[];
  /** The id and digest of each `File` node. The digest names its folder too. */
  files?: [string, string][];
  lacksFile?: true;
  /** The ids of the items whose `_backlinks` name it. */
  links?: string[];
  sample: string;
  page?: PageNotes;
}

const NODE_SUFFIXES = ['', '/@breadcrumbs', '/@navigation'];

function nodesOf(id: string, { digests, files = [] }: Facts): [id: string, digest: string][] {
  return [...digests.map((one, at): [string, string] => [id + NODE_SUFFIXES[at], one]), ...files];
}

function digestsOf(all: Map<string, Facts>): Map<string, string> {
  const digests = new Map<string, string>();
  for (const [id, facts] of all)
    for (const [node, one] of nodesOf(id, facts)) digests.set(node, one);
  return digests;
}

function backlinksOf(all: Iterable<Pick<Facts, 'path' | 'links'>>): Map<string, string[]> {
  const backlinks = new Map<string, string[]>();
  for (const { path, links = [] } of all)
    for (const id of links) if (!backlinks.get(id)?.push(path)) backlinks.set(id, [path]);
  for (const paths of backlinks.values()) paths.sort();
  return backlinks;
}

async function makeNodes(
  source: SiteNodes,
  { sourceName, pages: choices, blockTypes }: PluginSettings,
  store: AssetStore,
  held: HeldNodes | undefined,
): Promise<Omit<SiteData, 'model'>> {
  const { site } = source;
  const { folder, pathPrefix, imageScale } = store;
  const copyStore = { folder, url: `${pathPrefix}/static`, keyOf: fileKey, isDeferred: true };
  const pages = await Pages.open(site, choices, copyStore, pathPrefix);
  const pageFields = blockTypes && pageFieldMaker(blockTypes);
  const recipe = [sourceName, folder, imageScale, pages.recipe, Boolean(blockTypes)];
  const build = new Rebuild<ItemAssets, Facts>(source, recipe);
  const sampleTable = site.copy.database.table<GatsbyNode[]>('schemaSamples');
  const holds = held?.checker(build.token, () => digestsOf(build.facts));
  const earlierBacklinks = backlinksOf(build.facts.values());
  const onDisk = await namesIn(folder);
  const due = await build.findDue({
    isKept: (id, facts) =>
      holds !== undefined &&
      !facts.lacksFile &&
      (facts.files ?? []).every(([, key]) => onDisk.has(key)) &&
      pages.isKept(facts.page) &&
      (holds === 'all' || nodesOf(id, facts).every(([node, one]) => holds(node, one))),
    fetchFiles: (node) => fetchAssets(node, site, store),
  });

  const local = (node: PloneNode): PloneNode => ({ ...node, ...build.filesOf(node.id)?.fields });
  const filesOf = (id: string) => build.filesOf(id)?.files ?? [];
  // An item's digests wait for its backlinks, which are known only once all links are.
  const drafts = new Map<string, [Facts, (backlinks: string[]) => GatsbyNode[]]>();
  const draft = (id: string): void =>
    build.record(id, (finder) => {
      const node = build.node(id);
      const page = pages.open(node, finder, (at, field) => fileIn(build.filesOf(at.id), field));
      const resolve = linkResolver(finder, local, filesOf, site.urls, pathPrefix);
      const find = (other: string) => finder.atPath(site.urls.pathOf(other) ?? '');
      const { links, finish } = draftNodes(local(node), find, resolve, page.host, sourceName);
      const fields = { ...pageFields?.(page), ...scheduleField(page.schedule(), id) };
      const facts: Facts = { path: node._path, digests: [], sample: '' };
      if (Object.keys(page.notes).length > 0) facts.page = page.notes;
      if (links.length > 0) facts.links = links;
      if (build.filesOf(id)?.lacksFile) facts.lacksFile = true;
      if (filesOf(id).length > 0)
        facts.files = filesOf(id).map((file) => [file.id, file.internal.contentDigest]);
      drafts.set(id, [facts, (_backlinks) => finish({ ...fields, _backlinks })]);
      return facts;
    });
  await pages.makeAll(due, build.facts, (facts) => facts.page, draft);
  const backlinks = backlinksOf(build.facts.values());
  for (const id of new Set([...earlierBacklinks.keys(), ...backlinks.keys()])) {
    const isSame = `${earlierBacklinks.get(id)}` === `${backlinks.get(id)}`;
    if (!isSame && !drafts.has(id) && build.facts.has(id)) draft(id);
  }

  const nodes: GatsbyNode[] = [];
  const samples = new Map<string, GatsbyNode[]>();
  for (const id of drafts.size > 0 ? source.nodes.ids() : []) {
    const [facts, finish] = drafts.get(id) ?? [];
    if (!facts || !finish) continue;
    const own = finish(backlinks.get(id) ?? []);
    const sample = own.map(schemaSample);
    facts.digests = own.map(({ internal }) => internal.contentDigest);
    facts.sample = digest(sample).slice(0, 12);
    samples.set(facts.sample, sample);
    nodes.push(...own, ...filesOf(id));
  }
  await site.copy.writeEach([...samples], ([key, sample]) => sampleTable.put(key, sample));
  await build.save();

  const inUse = [...new Set(Array.from(build.facts.values(), ({ sample }) => sample))];
  return {
    nodes,
    digests: digestsOf(build.facts),
    copies: [...build.facts.values()].flatMap(({ page }) => page?.copies ?? []),
    samples: inUse.sort().flatMap((key) => sampleTable.get(key) ?? []),
    token: build.token,
  };
}

/** What Gatsby needs from one site beyond the nodes that it holds. Files are on disk by then. */
export async function readSite(
  settings: PluginSettings,
  store: AssetStore,
  held?: HeldNodes,
  knownModel?: Model,
): Promise<SiteData> {
  const source = await readNodes(settings.source, settings.transientTypes);
  try {
    const model = knownModel ?? (await readModel(source.site, store.warn));
    return { model, ...(await makeNodes(source, settings, store, held)) };
  } finally {
    await source.site.close();
  }
}
