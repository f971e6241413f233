// What a new mirror answers before it has a site to serve.
import type { ServerResponse } from 'node:http';
import { firstSyncUnderWay } from '../site/mirror-state.ts';
import { sendError, sendJson, setCommonHeaders } from './respond.ts';

export interface FirstSync {
  /** `Listing`, `Fetching`, `Reading` or `Writing`, in this order. */
  step: string;
  done: number;
  total?: number;
}

export function answerDuringFirstSync(response: ServerResponse, progress: FirstSync): void {
  const [path = ''] = (response.req.url ?? '').split('?');
  const endpoint = /^(?:\/\+\+api\+\+)?\/@(health|ready)\/?$/.exec(path)?.[1];
  if (!endpoint) {
    const api = /^\/graphql\/?$/.test(path) ? 'graphql' : 'rest';
    sendError(response, firstSyncUnderWay(), api, () => {});
    return;
  }
  setCommonHeaders(response);
  const { step, done, total = null } = progress;
  const mirror = { syncedAt: null, staleSeconds: null, following: true, failing: false };
  sendJson(response, endpoint === 'health' ? 200 : 503, {
    status: 'syncing',
    revision: 0,
    mirror: { ...mirror, progress: { step, done, total } },
  });
}
