// The second half of an import: write what was staged, parents first, in one transaction.
import { archive } from '../../site/content/history.ts';
import { lastSegment } from '../../site/paths.ts';
import { same, type Writer } from '../../site/writer.ts';
import type { Draft, Item } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import { atOnce } from '../../store/transactions.ts';
import { isStandIn, STAND_IN, standIn } from '../stand-in.ts';
import { toItem } from '../to-item.ts';
import { closedReading } from './closed-reading.ts';
import { Doubts } from './doubts.ts';
import { exportLinks } from './links.ts';
import type { Node, Outline } from './outline.ts';
import { putAliases } from './redirects.ts';
import { rewriteWarner } from './rewrites.ts';
import { settle } from './settle.ts';
import type { Annotation } from './source.ts';
import type { Report, Staged } from './stage.ts';
import { withZonedFields, zoneWarner } from './wall-clock.ts';

export interface Tally {
  created: number;
  updated: number;
  unchanged: number;
  aliases: number;
  /** Items that are kept closed because their workflow cannot be told. */
  inDoubt: number;
  byType: Record<string, number>;
}

function inOrder(node: Node, listed: string[], { annotations, outline }: Staged): Node[] {
  const ranks = new Map(listed.map((address, rank) => [outline.pathOf(address), rank]));
  const rankOf = ({ uid, path }: Node): number =>
    annotations.byUid.get(uid)?.position ?? ranks.get(path) ?? Number.MAX_SAFE_INTEGER;
  return node.children.toSorted((a, b) => rankOf(a) - rankOf(b));
}

const defaultPageOf = (node: Node, { defaultPage: wanted }: Annotation): string | undefined =>
  wanted &&
  node.children.find(
    (child) => child.uid === wanted.uid || lastSegment(child.path) === wanted.shortName,
  )?.uid;

/** collective.exportimport gives the site's front page and roles even when it leaves the site out. */
const annotatedRoot = (root: Draft, node: Node, annotation: Annotation): Draft => ({
  ...root,
  defaultPage: defaultPageOf(node, annotation) ?? root.defaultPage,
  localRoles: annotation.localRoles ?? root.localRoles,
});

/** The stored item that a node replaces. The root and stand-ins give way to whatever has their path. */
function predecessor(store: Store, node: Node, outline: Outline): Item | undefined {
  const byPath = store.itemByPath(node.path);
  if (node.path === '/') return byPath;
  if (node.record === undefined)
    return byPath && !outline.byUid.has(byPath.uid) ? byPath : undefined;
  return store.itemByUid(node.uid) ?? (byPath && isStandIn(store, byPath) ? byPath : undefined);
}

export function commit(writer: Writer, staged: Staged, report: Report): Tally {
  const { store } = writer;
  const { outline, annotations, spool } = staged;
  const hadItems = store.itemByPath('/') !== undefined;
  const types = new Map<string, number>();
  const tally = { created: 0, updated: 0, unchanged: 0 };
  const checkRewrites = rewriteWarner(report.warn);
  const doubts = new Doubts();
  const checkZone = zoneWarner(staged.timeZone, report.warn);
  let isRootChanged = false;
  atOnce(writer.putModel(staged.model, report.warn));
  const links = exportLinks(outline, store.model.settings.scales);

  function visit(node: Node, parent: Draft | undefined, position: number): void {
    const source = node.record === undefined ? undefined : spool.get(node.record);
    const before = predecessor(store, node, outline);
    const id = before?.id ?? store.nextItemId();
    let item: Draft;
    if (source) {
      const type = store.model.type(source.portalType);
      if (staged.timeZone) source.fields = withZonedFields(source.fields, type, staged.timeZone);
      const context = {
        model: store.model,
        links,
        defaultLanguage: staged.defaultLanguage,
        language: staged.language,
        annotation: annotations.byUid.get(node.uid) ?? {},
        warn: report.warn,
      };
      const made = toItem(
        source,
        {
          id,
          uid: node.uid,
          path: node.path,
          parent: parent?.id ?? null,
          position,
          hasChildren: node.children.length > 0,
          defaultPage: defaultPageOf(node, context.annotation),
          before,
        },
        context,
      );
      checkRewrites(node.path, source.fields, made.item.fields, type);
      checkZone(store.model, made.item);
      const reading = closedReading(made.item, source, { model: store.model, parent, before });
      if (reading.doubt) doubts.note(reading.doubt, node.path);
      item = reading.item;
      // What someone has edited here stays in the history.
      if (before?.version && !same(before.fields, item.fields))
        item.version = archive(store, before, null, 'Imported');
      tally[writer.put(item, made.annex) ? (before ? 'updated' : 'created') : 'unchanged']++;
      types.set(item.portalType, (types.get(item.portalType) ?? 0) + 1);
      report.progress?.(
        'Writing',
        tally.created + tally.updated + tally.unchanged,
        outline.byUid.size,
      );
    } else if (before && !(parent && isStandIn(store, before))) item = before;
    else {
      item = standIn(node, id, parent, position);
      writer.put(item, { kept: {}, extras: { [STAND_IN]: true } });
    }
    if (!source && !parent) {
      item = annotatedRoot(item, node, annotations.of(node.uid));
      isRootChanged = writer.put(item);
    }
    for (const [index, child] of inOrder(node, source?.listed ?? [], staged).entries())
      visit(child, item, index);
  }

  visit(staged.root, undefined, 0);
  if (hadItems && (isRootChanged || tally.created + tally.updated > 0))
    settle(writer, outline.byUid.keys(), report.warn);
  doubts.report(report.warn);
  return {
    ...tally,
    inDoubt: doubts.count,
    aliases: putAliases(writer, staged, report),
    byType: Object.fromEntries(types),
  };
}
