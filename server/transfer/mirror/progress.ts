// How far the store has followed the copies of upstream. It is written with the items.
import { z } from 'zod';
import type { Store } from '../../store/store.ts';
import type { UpstreamView } from './upstream.ts';

const KEY = 'mirrorProgress';

const cursor = z.object({ copy: z.string(), change: z.number() }).optional();

const progressShape = z.object({
  full: cursor,
  visitors: cursor,
  /** Items with a file that upstream did not give. */
  lackingFiles: z.array(z.string()).default([]),
  /** The UIDs that path criteria name. */
  searchRoots: z.array(z.string()).default([]),
  /** Each portal type and state of which it is known whether menus show it. */
  seenInMenus: z.array(z.string()).default([]),
  /** Upstream does not name its scales. */
  guessesScales: z.boolean().default(false),
  /** A digest of upstream's aliases. */
  aliases: z.string().optional(),
  /** Dexgate's signs of change, as they stood when the menus and the aliases were read. */
  resetAt: z.string().optional(),
  aliasesAt: z.string().optional(),
});

export type MirrorProgress = z.infer<typeof progressShape>;

type Cursor = MirrorProgress['full'];

export const readProgress = (store: Store): MirrorProgress =>
  progressShape.safeParse(store.tables.meta.get(KEY)).data ?? progressShape.parse({});

export function putProgress(store: Store, progress: MirrorProgress): void {
  store.tables.meta.putSync(KEY, progress as never);
}

export const cursorOf = (view: UpstreamView | undefined): Cursor =>
  view && { copy: view.copy.state.id, change: view.copy.log.latest };

/** The ids that have changed. Nothing if the store has not followed this copy, so any may have. */
export async function changedSince(view: UpstreamView | undefined, from: Cursor) {
  if (!view) return from ? undefined : [];
  const { state, log } = view.copy;
  return from?.copy === state.id && from.change <= log.latest ? log.since(from.change) : undefined;
}
