// Upstream's settings: from `@site`, from the registry for a Manager, and else from what they do.
import { randomUUID } from 'node:crypto';
import { readFile, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DexgateError } from '../../../../schema/errors.ts';
import { isObject, type Json, type JsonObject, textOf } from '../../../../schema/json.ts';
import { RECORDS, readRecord } from '../../../../schema/settings/records.ts';
import { MAX_LOGO_BYTES, type Settings } from '../../../../schema/settings/settings.ts';
import { hasStatus } from '../../../../source-plugin/source-error.ts';
import { isDexgate } from '../../../../source-plugin/traversal/site.ts';
import { ifOffered, optional } from '../../../../source-plugin/traversal/tolerance.ts';
import { decodePath, lastSegment } from '../../../site/paths.ts';
import { upstreamLinks } from '../links.ts';
import type { Upstream, UpstreamView } from '../upstream.ts';
import { learnMenus } from './menu-rules.ts';
import { learnSearch } from './search-rules.ts';

const LOSS = "Some of the site's settings could not be read, so they stay as they were.";
const LOGO = 'plone.site_logo';

async function readLogo(view: UpstreamView, url: string): Promise<Settings['logo'] | undefined> {
  if (view.urls.pathOf(url) === null) return undefined;
  const file = join(tmpdir(), `dexgate-logo-${randomUUID()}`);
  try {
    await view.client.download(view.urls.requestUrl(url), file);
    if ((await stat(file)).size <= MAX_LOGO_BYTES)
      return { filename: decodePath(lastSegment(url)), data: await readFile(file, 'base64') };
    view.warnOnce(LOGO, `The logo ${url} is left out, because it has over 1 MB.`);
    return null;
  } finally {
    await rm(file, { force: true });
  }
}

/** Nothing if the credentials are no Manager's. */
async function readRegistry(view: UpstreamView, names: string[]): Promise<JsonObject | undefined> {
  const { client, settings } = view;
  if (!settings.token && !settings.auth) return undefined;
  const records: JsonObject = {};
  for (const name of names) {
    try {
      const url = `${settings.baseUrl}/@registry/${name}`;
      records[name] = (await client.getJson(url, {}, { handles: ['crash'] })) as Json;
    } catch (error) {
      if (hasStatus(error, 401, 403, 404)) return undefined;
      throw error;
    }
  }
  return records;
}

function settingsIn(view: UpstreamView, records: JsonObject): Partial<Settings> {
  const settings: Partial<Settings> = {};
  for (const [name, value] of Object.entries(records)) {
    const record = RECORDS.get(name);
    try {
      if (record) Object.assign(settings, readRecord(record, value));
    } catch (error) {
      if (!(error instanceof DexgateError)) throw error;
      view.warnOnce(name, `The site's ${name} is left out: ${error.message}.`);
    }
  }
  return settings;
}

export interface UpstreamSettings {
  settings: Partial<Settings>;
  /** Upstream answers, but does not name its scales. */
  hidesScales: boolean;
  menuKinds: string[];
}

/** `menuDepth` is how far down the menus are looked at, if their rules cannot be read. */
export async function readSettings(
  { full, visitors = full }: Upstream,
  before: Settings,
  menuDepth: number,
): Promise<UpstreamSettings> {
  const asking = ifOffered(full.client.getJson(`${full.settings.baseUrl}/@site`));
  const answer = await optional(full, LOSS, asking);
  const { [LOGO]: logoUrl, ...facts } = isObject(answer) ? answer : {};
  const others = [...RECORDS.keys()].filter(
    (name) => !(name in facts) && (name !== LOGO || !answer),
  );
  const registry = await optional(
    full,
    LOSS,
    readRegistry(full, others).then((all) => all ?? null),
  );
  const settings = settingsIn(full, { ...facts, ...registry });
  if (logoUrl !== undefined)
    settings.logo = textOf(logoUrl)
      ? await optional(full, LOSS, readLogo(full, String(logoUrl)))
      : null;

  const links = upstreamLinks(visitors, []);
  const menus = await learnMenus(visitors, registry ? 1 : menuDepth, before, links);
  const learned = registry === null && {
    ...menus?.rules,
    ...(await optional(visitors, LOSS, learnSearch(visitors, before))),
  };
  return {
    settings: {
      ...learned,
      menuLinks: menus?.links,
      menuFiltersLanguage: full.copy.state.isMultilingual === true && !isDexgate(full),
      ...settings,
    },
    hidesScales: answer !== undefined && registry !== undefined && !settings.scales,
    menuKinds: menus?.kinds ?? [],
  };
}
