import { z } from 'zod';
import { forbidden } from '../../../schema/errors.ts';
import type { JsonObject } from '../../../schema/json.ts';
import { shareContent, sharingOf } from '../../site/content/sharing.ts';
import { may } from '../../site/security/rights.ts';
import { bodyAs, noContent, type Reply, type RestRequest, type Route } from '../request.ts';

function get({ gate, item, params }: RestRequest): JsonObject {
  if (!may.share(gate, item)) throw forbidden('You may not share this item.');
  const { inherit, availableRoles, entries } = sharingOf(gate, item, params.get('search') ?? '');
  return {
    available_roles: availableRoles,
    entries: entries.map(({ id, title, type, roles, acquiredRoles, globalRoles }) => {
      const held = (role: string): string | boolean =>
        globalRoles.includes(role)
          ? 'global'
          : roles.includes(role) || (acquiredRoles.includes(role) && 'acquired');
      const states = Object.fromEntries(availableRoles.map((role) => [role.id, held(role.id)]));
      return {
        disabled: id === gate.viewer.userId,
        id,
        login: type === 'user' ? id : null,
        roles: states,
        title,
        type,
      };
    }),
    inherit,
  };
}

// Clients send back `acquired` and `global` as they read them, which changes nothing.
const roles = z
  .record(z.string(), z.union([z.boolean(), z.enum(['acquired', 'global'])]))
  .transform((states) =>
    Object.fromEntries(
      Object.entries(states).flatMap(([role, state]) =>
        typeof state === 'boolean' ? [[role, state] as const] : [],
      ),
    ),
  );

async function post(request: RestRequest): Promise<Reply> {
  const change = await bodyAs(
    request,
    z.object({
      inherit: z.boolean().optional(),
      entries: z.array(z.object({ id: z.string(), roles })).optional(),
    }),
  );
  await request.session.edit((edit) => shareContent(edit, edit.find(request.item.uid), change));
  return noContent();
}

export const SHARING_ROUTES: Route<RestRequest>[] = [
  { method: 'GET', name: '@sharing', handle: get },
  { method: 'POST', name: '@sharing', access: 'authenticated', handle: post },
];
