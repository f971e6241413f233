// `@health`, `@ready` and `@sync`, which are for operators.

import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { badInput, missing, unauthorized } from '../../schema/errors.ts';
import type { JsonObject } from '../../schema/json.ts';
import { may } from '../site/security/rights.ts';
import type { Services, Session } from '../site/session.ts';

/** Infinite until a mirror's first sync has ended, and 0 for a site of its own. */
function staleSeconds({ site }: Services): number {
  const state = site.status.mirror;
  if (!state?.syncedAt) return state ? Infinity : 0;
  return Math.max(0, (Date.now() - Date.parse(state.syncedAt)) / 1000);
}

export function health(services: Services): JsonObject {
  const { site, follower, replica } = services;
  const state = site.status.mirror;
  return {
    status: state && !state.syncedAt ? 'syncing' : 'ok',
    revision: site.status.revision,
    footprint: site.status.footprint,
    ...(replica && { replica: { lagSeconds: replica.lagSeconds } }),
    ...(state && {
      mirror: {
        syncedAt: state.syncedAt ?? null,
        staleSeconds: state.syncedAt ? Math.round(staleSeconds(services)) : null,
        following: follower !== undefined,
        failing: follower?.isFailing ?? false,
      },
    }),
  };
}

function secondsParam(params: URLSearchParams, name: string, fallback = Infinity): number {
  const seconds = Number(params.get(name) ?? fallback);
  if (!(seconds >= 0)) throw badInput(`${name} must be a number of seconds.`);
  return seconds;
}

/** A replica that lags and a mirror that is stale still serve, unless a limit is set. */
export function isReady(services: Services, params: URLSearchParams): boolean {
  const { closing, replica, maxStale } = services;
  const lag = replica ? (replica.lagSeconds ?? Infinity) : 0;
  const stale = staleSeconds(services);
  const isCurrent =
    lag <= secondsParam(params, 'max_lag') && stale <= secondsParam(params, 'max_stale', maxStale);
  return !closing.aborted && isCurrent && stale < Infinity;
}

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

/** For a Manager, or for a hook upstream that knows the secret. */
export function requestSync({ headers }: IncomingMessage, session: Session): void {
  const { follower, syncSecret } = session.services;
  const knowsSecret =
    syncSecret !== undefined &&
    timingSafeEqual(digestOf(headers.authorization ?? ''), digestOf(`Bearer ${syncSecret}`));
  if (!knowsSecret && !may.manageSite(session.gate())) throw unauthorized();
  if (!follower) throw missing('This server follows no upstream site. Start it with --mirror.');
  follower.request();
}
