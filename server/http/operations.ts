// `@health`, `@ready` and `@sync`, which are for operators.
import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { badInput, missing, unauthorized } from '../../schema/errors.ts';
import type { JsonObject } from '../../schema/json.ts';
import { MANAGE_PORTAL } from '../../schema/permissions.ts';
import { mirrorOf } from '../site/mirror-state.ts';
import type { Services, Session } from '../site/session.ts';

export function health({ site: { store }, follower, replica }: Services): JsonObject {
  const state = mirrorOf(store);
  const staleSeconds =
    state && Math.max(0, Math.round((Date.now() - Date.parse(state.syncedAt)) / 1000));
  return {
    status: 'ok',
    revision: store.revision,
    ...(replica && { replica: { lagSeconds: replica.lagSeconds } }),
    ...(state && {
      mirror: {
        syncedAt: state.syncedAt,
        staleSeconds: staleSeconds ?? 0,
        following: follower !== undefined,
        failing: follower?.isFailing ?? false,
      },
    }),
  };
}

/** A replica that lags still serves, unless the asker sets `max_lag`. */
export function isReady({ closing, replica }: Services, params: URLSearchParams): boolean {
  const lag = replica ? (replica.lagSeconds ?? Infinity) : 0;
  const most = Number(params.get('max_lag') ?? Infinity);
  if (!(most >= 0)) throw badInput('max_lag must be a number of seconds.');
  return !closing.aborted && lag <= most;
}

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

/** For a Manager, or for a hook upstream that knows the secret. */
export function requestSync({ headers }: IncomingMessage, session: Session): void {
  const { follower, syncSecret } = session.services;
  const knowsSecret =
    syncSecret !== undefined &&
    timingSafeEqual(digestOf(headers.authorization ?? ''), digestOf(`Bearer ${syncSecret}`));
  if (!knowsSecret && !session.gate().canOnSite(MANAGE_PORTAL)) throw unauthorized();
  if (!follower) throw missing('This server follows no upstream site. Start it with --mirror.');
  follower.request();
}
