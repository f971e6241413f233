import { z } from 'zod';
import { formatMoment } from '../../../schema/dates.ts';
import type { JsonObject } from '../../../schema/json.ts';
import { isLockable, lockContent, refreshLock, unlockContent } from '../../site/content/locks.ts';
import type { Edit } from '../../site/edit.ts';
import { fullNameOf } from '../../site/people/users.ts';
import { may } from '../../site/security/rights.ts';
import { lockOf } from '../../site/security/write-rules.ts';
import type { Item } from '../../store/records.ts';
import type { RestPresenter } from '../presenter.ts';
import { bodyAs, type RestRequest, type Route } from '../request.ts';
import { restMoment } from './summary.ts';

export function lockJson(
  { gate, siteUrl }: Pick<RestPresenter, 'gate' | 'siteUrl'>,
  item: Item,
): JsonObject {
  if (!isLockable(gate, item)) return {};
  const lock = lockOf(gate, item);
  if (!lock) return { locked: false, stealable: true };
  if (!may.modify(gate, item)) return { locked: true, stealable: lock.stealable };
  return {
    created: restMoment(formatMoment(lock.at)),
    creator: lock.userId,
    creator_name: fullNameOf(gate, lock.userId),
    creator_url: `${siteUrl}/author/${encodeURIComponent(lock.userId)}`,
    locked: true,
    name: 'plone.locking.stealable',
    stealable: lock.stealable || lock.userId === gate.viewer.userId,
    time: lock.at / 1000,
    timeout: lock.seconds,
    token: lock.token,
  };
}

const shape = z.object({
  stealable: z.boolean().optional(),
  timeout: z.coerce
    .number()
    .int()
    .positive()
    .max(2 ** 32)
    .optional(),
  force: z.boolean().optional(),
});

const route = (
  method: string,
  operation: (edit: Edit, item: Item, body: z.infer<typeof shape>) => void,
): Route<RestRequest> => ({
  method,
  name: '@lock',
  access: 'authenticated',
  async handle(request) {
    const { session, item } = request;
    const body = await bodyAs(request, shape);
    return session.edit((edit) => {
      operation(edit, edit.find(item.uid), body);
      return lockJson({ gate: edit.gate, siteUrl: session.siteUrl }, item);
    });
  },
});

export const LOCK_ROUTES: Route<RestRequest>[] = [
  { method: 'GET', name: '@lock', handle: ({ presenter, item }) => lockJson(presenter, item) },
  route('POST', (edit, item, { timeout, stealable }) =>
    lockContent(edit, item, timeout, stealable),
  ),
  route('PATCH', refreshLock),
  route('DELETE', (edit, item, { force }) => unlockContent(edit, item, force)),
];
