// `@tokens`, which is Dexgate's own.
import { z } from 'zod';
import type { JsonObject } from '../../../schema/json.ts';
import { createApiToken, listApiTokens, revokeApiToken } from '../../site/people/api-tokens.ts';
import type { ApiToken } from '../../store/records.ts';
import {
  bodyAs,
  created,
  noContent,
  type Reply,
  type Route,
  type SiteRequest,
} from '../request.ts';

const tokenJson = (
  { session }: SiteRequest,
  { id, title, userId, created: at, expires }: ApiToken,
): JsonObject => ({
  '@id': `${session.siteUrl}/@tokens/${id}`,
  created: at,
  expires,
  id,
  title,
  user: userId,
});

async function post(request: SiteRequest): Promise<Reply> {
  const { user, ...input } = await bodyAs(
    request,
    z.object({ title: z.string(), user: z.string().optional(), expires: z.string().optional() }),
  );
  const token = await request.session.edit((edit) =>
    createApiToken(edit, { ...input, userId: user }),
  );
  return created({ ...tokenJson(request, token), token: token.secret });
}

export const TOKEN_ROUTES: Route<SiteRequest>[] = [
  {
    method: 'GET',
    name: '@tokens',
    handle: (request) => listApiTokens(request.gate).map((token) => tokenJson(request, token)),
  },
  { method: 'POST', name: '@tokens', handle: post },
  {
    method: 'DELETE',
    name: '@tokens',
    subpath: 1,
    handle: ({ session, subpath: [id = ''] }) =>
      session.edit((edit) => revokeApiToken(edit, id)).then(() => noContent()),
  },
];
