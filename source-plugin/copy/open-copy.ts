import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { digest } from '../nodes/digest.ts';
import type { Settings } from '../options.ts';
import { CacheDatabase } from './database.ts';
import { SiteCopy } from './site-copy.ts';

/** Part of the cache's folder name, so that another format simply starts afresh. */
const CACHE_FORMAT = 2;

/** A login's token changes from build to build while its user does not. */
function identityOf({ token, auth }: Settings): unknown {
  try {
    return JSON.parse(Buffer.from(token?.split('.')[1] ?? '', 'base64url').toString()).sub ?? token;
  } catch {
    return token ?? auth?.username;
  }
}

/** Without a `cache`, it is empty and lasts for one run. `rootId` is the site's own name for itself. */
export async function openCopy(settings: Settings, rootId: string): Promise<SiteCopy> {
  const { cache, baseUrl, searchParams, expansions, timeZone } = settings;
  const view = [baseUrl, searchParams, expansions, identityOf(settings)];
  // The first format's folder may hold drafts, and nothing else would remove it.
  if (cache) rmSync(join(cache, digest([1, ...view])), { recursive: true, force: true });
  const folder = cache
    ? join(cache, digest([CACHE_FORMAT, ...view, rootId, timeZone]))
    : mkdtempSync(join(tmpdir(), 'dexgate-source-'));
  const copy = new SiteCopy(await CacheDatabase.open(folder, !cache));
  await copy.saveState({ rootId });
  return copy;
}
