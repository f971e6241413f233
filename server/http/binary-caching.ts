// How long caches may keep a picture whose URL names its content.
import type { IncomingMessage } from 'node:http';
import { type CdnRule, surrogateKeys } from '../site/feed/cdn.ts';
import type { Site } from '../site/site.ts';
import type { Reads } from '../store/topics.ts';

const YEAR_SECONDS = 31_536_000;

export type CacheHeaders = () => Record<string, string>;

/** A shared cache that we cannot purge would go on showing a retracted picture to new visitors. */
function sharedSeconds(cdn: CdnRule | undefined): number {
  if (!cdn || cdn.isCurrent?.() === false) return 0;
  return cdn.purgeUrl ? YEAR_SECONDS : cdn.maxAge;
}

/** Call it as the item is read, and its result as the answer leaves. */
export function lastingHeaders(
  { headers }: IncomingMessage,
  site: Site,
  { topics, until }: Reads,
  cdn: CdnRule | undefined,
): CacheHeaders {
  const { clock } = site.freshness;
  return (): Record<string, string> => {
    site.refresh();
    const seconds = Math.min(YEAR_SECONDS, Math.floor((until - Date.now()) / 1000));
    // If the item changed while the picture was being scaled, its purge may already have gone out.
    if (headers.authorization || seconds <= 0 || !site.freshness.areFresh(topics, clock)) return {};
    const shared = Math.min(seconds, sharedSeconds(cdn));
    return {
      'Cache-Control': `public, max-age=${seconds}, s-maxage=${shared}, immutable`,
      Vary: 'Authorization',
      ...(cdn && { 'Surrogate-Key': surrogateKeys(topics) }),
    };
  };
}
