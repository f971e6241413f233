// One sync: read all of upstream, then make the store equal to it in one transaction.

import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { ModelDefinition } from '../../../schema/definitions.ts';
import { badInput } from '../../../schema/errors.ts';
import type { SourceOptions } from '../../../source-plugin/options.ts';
import { EVERYTHING } from '../../catalog/query.ts';
import { mirrorOf } from '../../site/mirror-state.ts';
import { normalPath } from '../../site/paths.ts';
import type { Site } from '../../site/site.ts';
import type { Writer } from '../../site/writer.ts';
import { commit } from '../commit.ts';
import { withScratch } from '../import.ts';
import { type Report, type Staged, stage } from '../stage.ts';
import { isStandIn } from '../stand-in.ts';
import { asSource, HIDDEN } from './as-source.ts';
import { type Extras, readExtras } from './extras.ts';
import { upstreamModel, withFindings } from './model.ts';
import { readUpstream, type Upstream } from './upstream.ts';

export interface MirrorOptions
  extends Pick<SourceOptions, 'token' | 'auth' | 'skipUnreadable' | 'retries'> {
  url: string;
}

export interface SyncSummary {
  items: number;
  created: number;
  updated: number;
  removed: number;
}

/** A sync deletes what upstream lacks, so it must never meet content from elsewhere. */
function requireMirrorable({ store }: Site, url: string): void {
  const known = mirrorOf(store)?.url;
  const bare = (address: string): string => address.replace(/\/\+\+api\+\+|\/+$/g, '');
  if (known !== undefined && bare(known) !== bare(url))
    throw badInput(`${store.folder} mirrors ${known}. Give ${url} a data folder of its own.`);
  if (known === undefined && store.tables.items.getKeysCount() > 1)
    throw badInput(`${store.folder} holds content of its own. Give the mirror a new data folder.`);
}

function replaceContent(
  writer: Writer,
  staged: Staged,
  { full, public: visitors }: Upstream,
  aliases: Extras['aliases'],
  report: Report,
): SyncSummary {
  const { store } = writer;
  const { byUid, byPath } = staged.outline;
  // An item that could not be read is still there. It keeps its last values, if still public.
  const unreadable = new Set(full.snapshot.unreadable.map(({ UID }) => UID));
  const stillPublic = new Set(visitors?.snapshot.unreadable.map(({ UID }) => UID));
  const oldPaths = new Map<string, string>();
  let removed = 0;
  for (const item of writer.items(EVERYTHING)) {
    const now = byUid.get(item.uid);
    if (now && now.path !== item.path) oldPaths.set(item.path, item.uid);
    const standsIn =
      byPath.has(item.path) &&
      byPath.get(item.path)?.record === undefined &&
      isStandIn(store, item);
    if (now || standsIn || item.parent === null) continue;
    if (unreadable.has(item.uid) && store.item(item.parent)) {
      if (!stillPublic.has(item.uid)) writer.put({ ...item, permissions: HIDDEN });
      continue;
    }
    writer.remove(item);
    removed++;
  }
  const { created, updated } = commit(writer, staged, report);

  const wanted = new Map([
    ...oldPaths,
    ...(aliases ?? []).flatMap(([from, to]) => {
      const target = store.itemByPath(normalPath(to));
      return target ? [[normalPath(from), target.uid] as const] : [];
    }),
  ]);
  for (const {
    value: { path },
  } of [...store.tables.aliases.getRange()]) {
    if (store.itemByPath(path) || (aliases && !wanted.has(path))) writer.removeAlias(path);
  }
  for (const [path, uid] of wanted) if (!store.itemByPath(path)) writer.putAlias(path, uid);
  return { items: byUid.size, created, updated, removed };
}

/** If anything fails, the store stays as it was, and the next sync reuses what this one read. */
export async function syncMirror(
  site: Site,
  { url, ...options }: MirrorOptions,
  extend: (base: ModelDefinition) => ModelDefinition,
  report: Report,
  signal?: AbortSignal,
): Promise<SyncSummary> {
  const { store } = site;
  store.refresh();
  requireMirrorable(site, url);
  const startedAt = new Date().toISOString();
  const onProgress: SourceOptions['onProgress'] = ({ done, total }) =>
    report.progress?.('Fetching', done, total);
  const upstream = await readUpstream(
    { ...options, baseUrl: url, cache: join(store.folder, 'upstream'), onProgress },
    report.warn,
    signal,
  );
  try {
    const extras = await readExtras(upstream.full);
    const base = extend(upstreamModel(extras.types));
    const digest = createHash('sha256')
      .update(
        JSON.stringify([
          upstream.full.snapshot.digest(),
          upstream.public?.snapshot.digest(),
          extras,
          base,
        ]),
      )
      .digest('hex');
    const record = (isWhole: boolean): unknown =>
      store.tables.meta.putSync('mirror', {
        url,
        syncedAt: startedAt,
        digest: isWhole ? digest : '',
      });
    if (mirrorOf(store)?.digest === digest) {
      store.write(() => record(true));
      return {
        items: upstream.full.snapshot.outline.entries.length + 1,
        created: 0,
        updated: 0,
        removed: 0,
      };
    }
    const source = asSource(site, upstream, extras, report.warn);
    const summary = await withScratch(store, async (scratch) => {
      const staged = await stage(site, source, base, scratch, report, {});
      signal?.throwIfAborted();
      return site.write((writer) => {
        requireMirrorable(site, url);
        // With a file missing, the next sync tries again even if nothing has changed.
        record(staged.files.missing === 0);
        return replaceContent(
          writer,
          { ...staged, model: withFindings(staged.model, source) },
          upstream,
          extras.aliases,
          report,
        );
      });
    });
    site.signals.emit('commit');
    return summary;
  } finally {
    await upstream.close();
  }
}
