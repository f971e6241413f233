import { badInput, missing } from '../../../schema/errors.ts';
import type { Plan } from '../../../schema/graphql/plan.ts';
import type { Json } from '../../../schema/json.ts';
import { redirectFor } from '../../site/content/redirects.ts';
import type { Gate } from '../../site/gate.ts';
import { decodePath, urlOf } from '../../site/paths.ts';
import { querystringSearch } from '../../site/search/criteria.ts';
import { menu, ploneBreadcrumbs } from '../../site/tree.ts';
import type { Item } from '../../store/records.ts';
import { Connection } from '../connection.ts';
import { toSearch } from '../filters.ts';
import { inSteps } from '../later.ts';
import type { QueryContentArgs, Resolvers } from '../resolvers.generated.ts';

/** A path may come straight from a browser's address bar, and so be percent-encoded. */
const atPath = (gate: Gate, path: string): Item | undefined =>
  gate.byPath(path) ?? (path.includes('%') ? gate.byPath(decodePath(path)) : undefined);

export function findItem(gate: Gate, { path, id }: Partial<QueryContentArgs>): Item | undefined {
  if (typeof path === 'string' && typeof id !== 'string') return atPath(gate, path);
  if (typeof id === 'string' && typeof path !== 'string') return gate.byUid(id);
  throw badInput('Give either `path` or `id`.');
}

export const queryResolvers = (plan: Plan): Resolvers => ({
  Query: {
    content: (_, args, { gate }) => findItem(gate, args) ?? null,
    route(_, { path }, { gate }) {
      const content = atPath(gate, path);
      if (content) return { content };
      const [, old = '', query] = /^([^?]*)(.*)$/s.exec(path) ?? [];
      const to = (redirectFor(gate, old, query) ?? redirectFor(gate, decodePath(old), query))?.to;
      return to ? { redirectTo: typeof to === 'string' ? to : to.path } : null;
    },
    search: (_, args, { gate }) => new Connection(gate, toSearch(gate, args), args),
    searchByCriteria(_, args, { gate }) {
      const context = atPath(gate, args.path ?? '/');
      if (!context) throw missing(`There is no item ${args.path}.`);
      const query = args.criteria.map(({ i, o, v }) => ({ i, o, v: (v ?? null) as Json }));
      const base = querystringSearch(gate, context, { query });
      return new Connection(gate, toSearch(gate, args, base), args);
    },
    navigation(_, { path, depth }, { gate }) {
      if ((depth ?? 1) < 1) throw badInput('`depth` is 1 or more.');
      const item = atPath(gate, path ?? '/');
      // A frontend asks for the menu on its 404 page too.
      return inSteps(
        gate,
        menu(gate, item ? ploneBreadcrumbs(gate, item).rootPath : '/', depth ?? 1),
      );
    },
    model: () => plan,
  },
  NavigationItem: {
    url: ({ path }, _, { presenter }) => urlOf(presenter.siteUrl, path),
    content({ uid, path }, _, { gate }) {
      const item = gate.byUid(uid);
      if (!item) throw missing(`There is no item ${path} any more.`);
      return item;
    },
  },
});
