// What upstream knows beside its items. All of it is optional, and a poll reads none unless it must.
import type { JsonObject } from '../../../../schema/json.ts';
import type { Model } from '../../../../schema/model.ts';
import { isDexgate } from '../../../../source-plugin/traversal/site.ts';
import { depthOf } from '../../../catalog/query.ts';
import type { SyncDepth } from '../options.ts';
import type { MirrorProgress } from '../progress.ts';
import { pathIn, type Upstream } from '../upstream.ts';
import { type Aliases, readAliases } from './aliases.ts';
import { kindOf, MENU_DEPTH } from './menu-rules.ts';
import { readSettings, type UpstreamSettings } from './settings.ts';
import { readTypes } from './types.ts';

export interface Extras extends Partial<UpstreamSettings> {
  types?: [string, JsonObject][];
  aliases?: Aliases;
}

/** The kinds of item among the changed ones that a menu may show, and of which nothing is known. */
function newKinds({ full, visitors = full }: Upstream, changed: string[], known: string[]) {
  const kinds = new Set<string>();
  for (const id of changed) {
    // A language folder's menu starts one level down.
    const isNear = depthOf(pathIn(visitors, id)) <= MENU_DEPTH + 1;
    const row = isNear ? visitors.copy.rows.get(id) : undefined;
    if (row?.isContent) kinds.add(kindOf(row.summary));
  }
  return [...kinds].filter((kind) => !known.includes(kind));
}

/** `changed` is none if the store is new to these copies of upstream. */
export async function readExtras(
  upstream: Upstream,
  depth: SyncDepth,
  model: Model,
  progress: MirrorProgress,
  changed: string[] | undefined,
): Promise<Extras> {
  const { full } = upstream;
  const { resetAt, aliasesAt, types } = full.copy.state;
  // Dexgate says when its model, and with that its settings, may have changed.
  const isUnsure =
    changed === undefined || (isDexgate(full) ? resetAt !== progress.resetAt : depth === 'exact');
  const kinds =
    isUnsure || changed.length > 1000
      ? undefined
      : newKinds(upstream, changed, progress.seenInMenus);
  const isDeep = kinds === undefined || kinds.length > 0;
  const isDue = isDeep || depth !== 'poll' || types.some((type) => !model.types.has(type));
  const wantsAliases = isUnsure || (isDexgate(full) ? aliasesAt !== progress.aliasesAt : isDue);
  const settings = isDue
    ? await readSettings(upstream, model.settings, isDeep ? MENU_DEPTH : 1)
    : undefined;
  return {
    ...settings,
    menuKinds: [...(settings?.menuKinds ?? []), ...(kinds ?? [])],
    types: isDue ? await readTypes(full) : undefined,
    aliases: wantsAliases ? await readAliases(full) : undefined,
  };
}
