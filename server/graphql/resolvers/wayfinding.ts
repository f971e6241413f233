import { badInput } from '../../../schema/errors.ts';
import { seoHtml } from '../../../schema/page/seo/seo.ts';
import { cardPicture } from '../../site/card-picture.ts';
import {
  countRedirects,
  type ListedRedirect,
  listRedirects,
} from '../../site/content/list-redirects.ts';
import type { Steps } from '../../site/edit.ts';
import type { Gate } from '../../site/gate.ts';
import { menuTarget } from '../../site/menu-target.ts';
import { itemSeo } from '../../site/seo.ts';
import { neighbour } from '../../site/tree.ts';
import { checkPaging } from '../connection.ts';
import { inSteps } from '../later.ts';
import type { ContentResolvers, Resolvers } from '../resolvers.generated.ts';
import type { RedirectPage } from '../sources.ts';

export const wayfindingFields: Required<
  Pick<ContentResolvers, '_image' | '_seo' | '_previous' | '_next'>
> = {
  _image: (item, _, { presenter }) => cardPicture(presenter, item) ?? null,
  _seo: (item, _, { presenter }) => itemSeo(presenter, item),
  _previous: (item, _, { gate }) => neighbour(gate, item, 'previous') ?? null,
  _next: (item, _, { gate }) => neighbour(gate, item, 'next') ?? null,
};

/** It holds an old path and not an offset, so paging neither skips nor repeats as aliases change. */
const cursorOf = ({ from }: ListedRedirect): string => Buffer.from(from).toString('base64url');

function* redirectPage(gate: Gate, first: number, cursor?: string | null): Steps<RedirectPage> {
  checkPaging(gate, first);
  const after = cursor ? Buffer.from(cursor, 'base64url').toString() : undefined;
  if (after !== undefined && !after.startsWith('/'))
    throw badInput('`after` is not a cursor of this query. Use its `pageInfo.endCursor`.');
  const found = yield* listRedirects(gate, first + 1, after);
  return {
    nodes: found.slice(0, first),
    hasNextPage: found.length > first,
    hasPreviousPage: after !== undefined,
  };
}

export const wayfindingResolvers: Resolvers = {
  Query: {
    _redirects: (_, { first, after }, { gate }) =>
      inSteps(gate, redirectPage(gate, first ?? 100, after)),
  },
  NavigationItem: { targetUrl: (entry, _, { presenter }) => menuTarget(presenter, entry) ?? null },
  _Seo: { html: seoHtml },
  _RedirectConnection: {
    totalCount: (_, _args, { gate }) => inSteps(gate, countRedirects(gate)),
    edges: ({ nodes }) => nodes.map((node) => ({ node, cursor: cursorOf(node) })),
    pageInfo({ nodes, hasNextPage, hasPreviousPage }) {
      const cursors = nodes.map(cursorOf);
      return { hasNextPage, hasPreviousPage, startCursor: cursors[0], endCursor: cursors.at(-1) };
    },
  },
};
