// Makes the store equal to the copies of upstream, with work only for what has changed in them.

import { setImmediate } from 'node:timers/promises';
import type { ModelDefinition } from '../../../schema/definitions.ts';
import { isObject } from '../../../schema/json.ts';
import { Model } from '../../../schema/model.ts';
import { withVoltoTypes } from '../../../schema/readers/volto-site.ts';
import { withSettings } from '../../../schema/settings/settings.ts';
import { uidOf } from '../../../source-plugin/copy/site-copy.ts';
import { digest } from '../../../source-plugin/nodes/digest.ts';
import { chunks } from '../../../source-plugin/traversal/read-ahead.ts';
import { HIDDEN_FOLDERS, mirrorOf } from '../../site/mirror-state.ts';
import type { Site } from '../../site/site.ts';
import { same, type Writer } from '../../site/writer.ts';
import { ANYTHING } from '../../store/topics.ts';
import type { Steps } from '../../store/transactions.ts';
import { withScratch } from '../import/import.ts';
import type { Report } from '../import/stage.ts';
import { isStandIn } from '../stand-in.ts';
import { replaceAliases } from './extras/aliases.ts';
import { type Extras, readExtras } from './extras/index.ts';
import { PLONE_5_SCALES } from './extras/scales.ts';
import { findHiddenFolders } from './extras/search-roots.ts';
import { lostDownloads } from './files.ts';
import { baseModel, withFindings } from './model.ts';
import type { SyncDepth, SyncSummary } from './options.ts';
import { placeItems } from './place-items.ts';
import {
  changedSince,
  cursorOf,
  type MirrorProgress,
  putProgress,
  readProgress,
} from './progress.ts';
import { type Staged, stageItems } from './stage.ts';
import { pathIn, placeIn, type Upstream } from './upstream.ts';
import { storedAt } from './withdraw.ts';

/** A transaction holds all its pages in memory, so a first sync writes in parts. */
const MS_IN_A_PART = 500;

export interface Update {
  site: Site;
  upstream: Upstream;
  depth: SyncDepth;
  /** Lays the configuration over a model. */
  extend(base: ModelDefinition): ModelDefinition;
  /** Throws if the store may not mirror this site, and else notes that it does. */
  claim(isDone: boolean): void;
  report: Report;
  signal: AbortSignal | undefined;
}

/** None if the store is new to these copies. */
async function changesOf({ upstream, depth }: Update, progress: MirrorProgress) {
  const { full, visitors } = upstream;
  const changed = await changedSince(full, progress.full);
  const shown = await changedSince(visitors, progress.visitors);
  if (!changed || !shown) return undefined;
  return [...new Set([...changed, ...shown, ...(depth === 'poll' ? [] : progress.lackingFiles)])];
}

/** What is to be written, in the order of upstream's catalog, and what is to go. */
async function sortOut({ site, upstream: { full } }: Update, changed: string[] | undefined) {
  const { copy, urls } = full;
  const ids = new Set(changed ?? [urls.rootId]);
  if (!changed)
    for await (const rows of copy.rows.scan()) for (const row of rows) ids.add(row.summary['@id']);
  const gone = new Set<number>();
  const arrivals: string[] = [];
  const standIns: string[] = [];
  for await (const [item, id] of storedAt(site, full, changed)) {
    if (item.parent === null) continue;
    if (isStandIn(site.store, item)) {
      standIns.push(id);
      continue;
    }
    const place = placeIn(full, item.uid, id);
    // An item that upstream fails to serve keeps its last values, unless it has moved.
    const isKept = place && (copy.has(place) || pathIn(full, place) === item.path);
    if (isKept) ids.add(place);
    else gone.add(item.id);
    if (changed && isKept && place !== id) arrivals.push(place);
  }
  // An item that takes over the UID of its twin leaves its own record behind.
  for await (const [item, id] of storedAt(site, full, arrivals))
    if (!isStandIn(site.store, item) && !placeIn(full, item.uid, id)) gone.add(item.id);
  const ranked: [id: string, rank: number][] = [];
  for (const some of chunks([...ids], 200)) {
    // Which of two items with one UID keeps it may have changed.
    const twins = some.flatMap((id) => {
      const row = copy.rows.get(id);
      return row?.isContent ? copy.idsWithUid(uidOf(row)).filter((one) => !ids.has(one)) : [];
    });
    for (const id of [...some, ...twins])
      if (copy.has(id)) ranked.push([id, copy.rows.get(id)?.rank ?? 0]);
    await setImmediate();
  }
  ranked.sort(([, a], [, b]) => a - b);
  await setImmediate();
  const present = [...new Set(ranked.map(([id]) => id))];
  return { present, gone: [...gone], touched: [...ids, ...standIns] };
}

function modelBefore({ site: { store }, extend }: Update, extras: Extras): ModelDefinition {
  const stored = mirrorOf(store) && store.revision > 0 ? store.model.definition : undefined;
  const guess = extras.hidesScales && !stored?.settings ? { scales: PLONE_5_SCALES } : {};
  return extend(withSettings(baseModel(stored, extras.types), { ...guess, ...extras.settings }));
}

function modelAfter(update: Update, before: ModelDefinition, staged: Staged): ModelDefinition {
  // A folder may have to stand in for a hidden one.
  staged.inference.observe('Folder', {}, true);
  const inferred = staged.inference.complete(before, update.report.warn);
  const isNew = !update.site.store.itemByPath('/');
  const complete = isNew ? withVoltoTypes(inferred, staged.inference, update.extend) : inferred;
  const { scales } = staged.scales ? update.extend({ ...before, scales: staged.scales }) : before;
  return withFindings({ ...complete, scales }, staged.states, staged.withheld);
}

async function writeInParts<T>(
  { site, claim, signal }: Update,
  work: (writer: Writer) => Steps<T>,
) {
  const writer = site.writer();
  const steps = work(writer);
  for (;;) {
    signal?.throwIfAborted();
    const outcome = await site.writeInSteps(function* () {
      claim(false);
      for (const end = Date.now() + MS_IN_A_PART; ; ) {
        const step = steps.next();
        if (step.done) return step;
        if (Date.now() > end && writer.isFlushed) return undefined;
        yield;
      }
    }, writer);
    if (outcome) return outcome.value;
  }
}

export async function updateStore(update: Update): Promise<Omit<SyncSummary, 'items'>> {
  const { site, upstream, depth, report, signal } = update;
  const { store } = site;
  const { full, visitors } = upstream;
  const progress = readProgress(store);
  const lost = depth === 'exact' ? await lostDownloads(site) : [];
  // Going through every item fetches those files again, and no others.
  const changed = lost.length > 0 ? undefined : await changesOf(update, progress);
  const extras = await readExtras(upstream, depth, store.model, progress, changed);
  if (changed?.length === 0 && !extras.settings && !extras.aliases) {
    await store.commit(() => update.claim(true));
    return { created: 0, updated: 0, removed: 0 };
  }

  const { present, gone, touched } = await sortOut(update, changed);
  const before = modelBefore(update, extras);
  const guessesScales = extras.hidesScales ?? progress.guessesScales;
  await setImmediate();
  return withScratch(store, async ({ spool }) => {
    const staging = {
      site,
      upstream,
      model: new Model(before),
      guessesScales,
      spool,
      report,
      signal,
    };
    const staged = await stageItems(staging, present);
    const model = modelAfter(update, before, staged);
    const stillLost = lost.length > 0 ? await lostDownloads(site) : [];

    const searchRoots = [
      ...new Set([...(changed ? progress.searchRoots : []), ...staged.searchRoots]),
    ];
    const known = store.tables.meta.get(HIDDEN_FOLDERS) ?? {};
    const hasStructure = touched.some((id) => !staged.items.has(id));
    const mustLook =
      extras.settings || hasStructure || searchRoots.length > progress.searchRoots.length;
    const hiddenFolders =
      mustLook && isObject(known) ? await findHiddenFolders(full, searchRoots, known) : known;

    function* write(writer: Writer): Steps<Omit<SyncSummary, 'items'>> {
      yield* writer.putModel(model, report.warn);
      const { items } = staged;
      const onPlaced = (count: number): void => report.progress?.('Writing', count, items.size);
      const placing = {
        upstream,
        items,
        spool,
        gone,
        changed: touched,
        warn: report.warn,
        onPlaced,
      };
      const tally = yield* placeItems(writer, placing);
      let { aliases } = progress;
      if (extras.aliases && (digest(extras.aliases) !== aliases || tally.created > 0 || !changed)) {
        yield* replaceAliases(writer, extras.aliases);
        aliases = digest(extras.aliases);
      }
      if (!same(known, hiddenFolders) || !mirrorOf(store)?.syncedAt) {
        store.tables.meta.putSync(HIDDEN_FOLDERS, hiddenFolders);
        store.touch(ANYTHING);
      }
      // No item needs those that are still lost.
      for (const key of stillLost) store.tables.downloads.removeSync(key);
      const stillLacking = changed
        ? progress.lackingFiles.filter((id) => !staged.items.has(id) && full.copy.has(id))
        : [];
      putProgress(store, {
        full: cursorOf(full),
        visitors: cursorOf(visitors),
        lackingFiles: [...new Set([...stillLacking, ...staged.lackingFiles])],
        searchRoots,
        seenInMenus: [...new Set([...progress.seenInMenus, ...(extras.menuKinds ?? [])])],
        guessesScales,
        aliases,
        resetAt: full.copy.state.resetAt,
        aliasesAt: extras.aliases ? full.copy.state.aliasesAt : progress.aliasesAt,
      });
      update.claim(true);
      return tally;
    }
    signal?.throwIfAborted();
    return mirrorOf(store)?.syncedAt ? site.writeInSteps(write) : writeInParts(update, write);
  });
}
