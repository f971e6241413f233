import { isObject } from '../../../../schema/json.ts';
import { ifOffered, optional } from '../../../../source-plugin/traversal/tolerance.ts';
import { aliasPath, normalPath, webUrlIn } from '../../../site/paths.ts';
import type { Writer } from '../../../site/writer.ts';
import type { Steps } from '../../../store/transactions.ts';
import type { UpstreamView } from '../upstream.ts';

/** From an old path to a new one, or to another site's URL. */
export type Aliases = [from: string, to: string][];

async function readPages({ client, settings }: UpstreamView): Promise<Aliases | undefined> {
  const aliases: Aliases = [];
  for (;;) {
    const query = { b_start: aliases.length, b_size: 5000 };
    const page = await ifOffered(client.getJson(`${settings.baseUrl}/@aliases`, query));
    if (!isObject(page) || !Array.isArray(page.items)) return undefined;
    const items = page.items.filter(isObject);
    for (const alias of items) aliases.push([String(alias.path), String(alias['redirect-to'])]);
    if (items.length === 0 || aliases.length >= Number(page.items_total ?? 0)) return aliases;
  }
}

/** Nothing if the credentials cannot read them. */
export async function readAliases(view: UpstreamView): Promise<Aliases | undefined> {
  if (!view.settings.token && !view.settings.auth) return undefined;
  return optional(
    view,
    'The aliases could not be read, so they stay as they were.',
    readPages(view),
  );
}

export function* replaceAliases(writer: Writer, aliases: Aliases): Steps {
  const { store } = writer;
  const wanted = new Set<string>();
  for (const [from, to] of aliases) {
    const path = aliasPath(from);
    const target = webUrlIn(to) ?? store.itemByPath(normalPath(to))?.uid;
    if (target && !store.itemByPath(path)) writer.putAlias(path, target);
    if (target) wanted.add(path);
    yield;
  }
  for (const key of [...store.tables.aliases.getKeys()]) {
    const path = store.tables.aliases.get(key)?.path;
    if (path !== undefined && !wanted.has(path)) writer.removeAlias(path);
    yield;
  }
}
